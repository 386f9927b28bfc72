import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { lineNumberAt } from "../../../runtime/languages/byte-preserving-edits.ts";
import { FilesAfterEdits, scanIncludes } from "../../../runtime/outputs/apps/includes/find-includes.ts";

/** Our file has foot's second theme only if it was built for 1.26 or later. */
export function problems(target: SetupTarget): Problem[] {
  if (!/^\[colors\]/m.test(readIfThere(target.file) ?? "")) return [];
  return scanIncludes(target, target.configs[0] ?? "", new FilesAfterEdits()).files.flatMap(({ file, content }) => {
    const at = content.search(/^[ \t]*initial-color-theme[ \t]*=[ \t]*(?:2|light)/m);
    const message = "foot starts with its second colour theme, which does not have the theme's colours.";
    const hint = "Remove this line, or run `hypricer build` with foot 1.26 or later installed.";
    return at < 0 ? [] : warning("colors-overridden", message, hint, { file, line: lineNumberAt(content, at) });
  });
}
