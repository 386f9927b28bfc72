import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { linesWith, UNQUOTED_PATH, withoutQuotes } from "../../../runtime/outputs/apps/includes/syntax/key-value.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = {
  ...UNQUOTED_PATH,
  find: (content) =>
    linesWith(content, String.raw`config-file[ \t]*=[ \t]*`).map((line, index, all) => ({
      ...line,
      path: withoutQuotes(withoutQuotes(line.path).replace(/^\?/, "")),
      ignored: all.slice(index + 1).some(({ path }) => path === "")
        ? "an empty config-file after it clears the list"
        : line.ignored,
    })),
  formatPath: (path) => `?${path}`,
  add: (content, value) => insertLines(content, `config-file = ${value}`),
};
