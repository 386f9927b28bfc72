import { includeTask } from "../../../cli/actions/setup/extra-steps/include-task.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { isProgramOlderThan } from "../../../runtime/system/program-version.ts";

export function problems(target: SetupTarget): Problem[] {
  return variableProblems(target, "MICRO_CONFIG_HOME", /\/micro\W*$/, "Move that folder to ~/.config/micro.");
}

/** Before 2.0.15, micro rounds every colour to one of 256 unless a variable is set. */
export function tasks(target: SetupTarget): ExtraSetupTask[] {
  // The line goes into the same configs of the shells as fzf's.
  const { config = "", others = [] } = builtInApps().fzf?.include ?? {};
  const task = includeTask(target, { config, others, syntax: "micro", shared: true });
  const hasShell = [config, ...others].map(resolveAppPath).some(statIfThere);
  return task.isThere || (hasShell && isProgramOlderThan("micro", "2.0.15")) ? [task] : [];
}
