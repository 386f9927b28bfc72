import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { catchProblems } from "../../../runtime/base/problem.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import { readUsersConfig, usersConfig } from "./update.ts";

export function problems(target: SetupTarget): Problem[] {
  const invalid: Problem[] = [];
  catchProblems(invalid, () => parseToml(readUsersConfig(), usersConfig()));
  const fix = "Move your config to ~/.config/starship.toml, or make that a symlink to it, and remove the variable.";
  return [
    ...invalid.map((problem): Problem => ({ ...problem, severity: "warning" })),
    ...variableProblems(target, "STARSHIP_CONFIG", /live\/apps\/starship\.toml|hypricer-starship/, fix),
  ];
}
