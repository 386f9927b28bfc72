import type { Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { Problem } from "../../../runtime/base/problem.ts";

/** The colours in its config belong to other themes, so none of them overrides ours. */
export function readSettings(): Setting[] {
  return [];
}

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
