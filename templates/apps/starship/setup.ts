import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { catchProblems, warning } from "../../../runtime/base/problem.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import { editedCopyOf, editedText, readUsersConfig, usersConfig } from "./update.ts";

export function problems(target: SetupTarget): Problem[] {
  const invalid: Problem[] = [];
  catchProblems(invalid, () => parseToml(readUsersConfig(), usersConfig()));
  const fix = "Move your config to ~/.config/starship.toml, or make that a symlink to it, and remove the variable.";
  const edited = [editedText(target.file) ? target.file : [], editedCopyOf(target.file)].flat().filter(statIfThere);
  const message = "starship's copy of your config was edited, perhaps by `starship config`, and that does not last.";
  const hint =
    "Make the change in ~/.config/starship.toml. Then delete starship.edited.toml, which keeps the edited copy.";
  return [
    ...edited.map((file) => warning("generated-file-edited", message, hint, { file })),
    ...invalid.map((problem): Problem => ({ ...problem, severity: "warning" })),
    ...variableProblems(target, "STARSHIP_CONFIG", /live\/apps\/starship\.toml|hypricer-starship/, fix),
  ];
}
