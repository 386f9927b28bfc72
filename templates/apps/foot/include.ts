import { insertLines, removeSpan } from "../../../runtime/languages/byte-preserving-edits.ts";
import {
  linesWith,
  resolveAbsolute,
  UNQUOTED_PATH,
  withoutQuotes,
} from "../../../runtime/outputs/apps/includes/syntax/key-value.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** fuzzel uses the same parser. */
export const syntax: IncludeSyntax = {
  ...UNQUOTED_PATH,
  resolve: resolveAbsolute,
  find: (content) =>
    linesWith(content, String.raw`include[ \t]*=[ \t]*`).map((line) => {
      const path = withoutQuotes(line.path);
      if ((line.section ?? "main") !== "main")
        return { ...line, path, ignored: `it is in the section [${line.section}]` };
      return { ...line, path, ignored: /[ \t]#/.test(path) ? "the # in its path starts a comment" : undefined };
    }),
  add: (content, value) => insertLines(content, `[main]\ninclude=${value}`),
  remove(content, { span }) {
    const header = /^\[main\]\r?\n(?![\s\S])/m.exec(content.slice(0, span[0]));
    const rest = removeSpan(content, span);
    if (!header) return rest;
    const [before, after] = [rest.slice(0, header.index), rest.slice(header.index + header[0].length)];
    const sections = [...before.matchAll(/^[ \t]*\[(.*?)\]/gm)].map(([, name]) => name);
    const repeated = before.trim() !== "" && (sections.at(-1) ?? "main") === "main";
    // The header was added with the include. It stays if keys that need it have been added below it.
    return repeated || /^(?:\s*#.*)*\s*(?:\[|$)/.test(after) ? before + after : rest;
  },
};
