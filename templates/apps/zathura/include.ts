import { dirname, resolve } from "node:path";
import { followLinks } from "../../../runtime/base/files.ts";
import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import {
  matchStatements,
  unquoteWord,
  WORD_PATTERN,
  wordFor,
} from "../../../runtime/outputs/apps/includes/syntax/script.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { relativeIfInHome } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** zathura does not expand `~`, and lets the kernel resolve `..`. */
export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    matchStatements(content, new RegExp(String.raw`(?<=^[ \t]*)include[ \t]+${WORD_PATTERN}`, "dgm"), unquoteWord),
  resolve: (path, { file }) => resolve(followLinks(dirname(file)), path),
  pathTo: (target, { file }) => relativeIfInHome(followLinks(dirname(file)), followLinks(target)),
  formatPath: wordFor,
  add: (content, value) => insertLines(content, `include ${value}`),
};
