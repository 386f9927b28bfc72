import { insertLines, linesWithOffsets } from "../../../runtime/languages/byte-preserving-edits.ts";
import { linesWith, resolveAbsolute, UNQUOTED_PATH } from "../../../runtime/outputs/apps/includes/syntax/key-value.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = {
  ...UNQUOTED_PATH,
  resolve: resolveAbsolute,
  find: (content) =>
    linesWith(content, String.raw`include[ \t]*=[ \t]*`).map((line) => {
      if (line.section !== undefined) return { ...line, ignored: `it is in the section [${line.section}]` };
      if (!/^include=\S/.test(content.slice(...line.span))) return { ...line, ignored: "it has a space next to the =" };
      if (content[line.span[1]] !== "\r") return line;
      return { ...line, ignored: "its carriage return is read as part of the path" };
    }),
  add(content, value) {
    const firstSection = linesWithOffsets(content).find(({ text }) => /^\s*\[/.test(text));
    return insertLines(content, `include=${value}`, firstSection?.start, "\n");
  },
};
