import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";

export function problems(target: SetupTarget): Problem[] {
  const fix = `Add a comma and ${shortenHome(target.file).replace(/^~/, "$HOME")} to its end.`;
  return variableProblems(target, "LG_CONFIG_FILE", /lazygit\.yml\W*$/, fix);
}
