import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { Problem } from "../../../runtime/base/problem.ts";

export function problems(target: SetupTarget): Problem[] {
  return [
    ...variableProblems(target, "ZELLIJ_CONFIG_DIR", /\/zellij\W*$/, "Move that folder to ~/.config/zellij."),
    ...variableProblems(
      target,
      "ZELLIJ_CONFIG_FILE",
      /\/zellij\/config\.kdl/,
      "Move that file to ~/.config/zellij/config.kdl.",
    ),
  ];
}
