import { readIfThere } from "../../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { lineNumberAt } from "../../../../runtime/languages/byte-preserving-edits.ts";

/** Warns about the first match in a file, for a setting that hides our colours. */
export function warnAtLine(file: string, pattern: RegExp, message: string, fix: string): Problem[] {
  const text = readIfThere(file) ?? "";
  const at = text.search(pattern);
  return at < 0 ? [] : [warning("colors-overridden", message, fix, { file, line: lineNumberAt(text, at) })];
}
