import { shortenHome } from "../../../runtime/base/paths.ts";
import { type Problem, uniqueProblems, warning } from "../../../runtime/base/problem.ts";
import type { BuildResult } from "../build.ts";
import type { ChangeResult } from "./apply-stored.ts";

/** What the user must know about a build that a change of settings has caused. */
function buildProblems({ warnings, unwritten, missingInclude, replacedFiles }: BuildResult): Problem[] {
  const unloaded = warning(
    "include-missing",
    "Hyprland does not load the theme yet.",
    "Run `hypricer setup` in a terminal.",
  );
  const replaced = replacedFiles.map(({ path, backup }) =>
    warning(
      "file-replaced",
      `A theme output has overwritten ${shortenHome(path)}.`,
      `The backup is ${shortenHome(backup)}.`,
    ),
  );
  return [...(missingInclude ? [unloaded] : []), ...replaced, ...warnings, ...unwritten];
}

export function problemsOfChange({ warnings, built }: ChangeResult): Problem[] {
  return uniqueProblems([...warnings, ...(built ? buildProblems(built) : [])]);
}
