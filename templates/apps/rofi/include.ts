import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { BLOCK_COMMENT, importScanner } from "../../../runtime/outputs/apps/includes/syntax/css.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { resolveIncludePath, toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

// In rofi, a path has no escapes. It ends at the last quote of its line.
const scanRofi = importScanner(
  String.raw`[@?](?:import|theme)[ \t]+(?<value>"[^\n]*")(?:[ \t]*;)?`,
  `${BLOCK_COMMENT}|//[^\n]*`,
);

export const syntax: IncludeSyntax = {
  comment: "//",
  find(content) {
    const { found } = scanRofi(content);
    const theme = found.findLastIndex(({ span }) => content.startsWith("@theme", span[0]));
    return found.map((each, index) => {
      if (content[each.span[1] - 1] === ";") return { ...each, ignored: "it must not end with a semicolon" };
      const [, path] = /^(.*?\.rasi)"\s*\/[/*]/.exec(each.path) ?? [];
      if (path === undefined || !each.value)
        return index < theme ? { ...each, ignored: "a later @theme discards it" } : each;
      const end = each.value[0] + Buffer.byteLength(path) + 2;
      const ignored = "a quote in the comment after it is read as the end of the path";
      return { span: [each.span[0], end], value: [each.value[0], end], path, ignored };
    });
  },
  resolve: (path, at) => resolveIncludePath(/\.rasi(?:nc)?$/.test(path) ? path : `${path}.rasi`, at),
  staysInPlace: true,
  pathTo: toTildePath,
  formatPath: (path) => `"${path}"`,
  add: (content, value) => insertLines(content, `@import ${value}`),
  parses: (content) => scanRofi(content).closed,
};
