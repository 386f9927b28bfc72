import { insertLines, offsetAfterBom } from "../../../runtime/languages/byte-preserving-edits.ts";
import { BLOCK_COMMENT, gtk } from "../../../runtime/outputs/apps/includes/syntax/css.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** Unlike GTK, a browser ignores an `@import` that comes after a rule. */
export const syntax: IncludeSyntax = {
  ...gtk,
  find: (content) =>
    gtk.find(content).map((found) => {
      const before = content.slice(0, found.span[0]).replace(new RegExp(BLOCK_COMMENT, "g"), "");
      return /\{|@namespace/.test(before) ? { ...found, ignored: "it comes after another rule" } : found;
    }),
  add: (content, value) => insertLines(content, `@import url(${value});`, offsetAfterBom(content)),
};
