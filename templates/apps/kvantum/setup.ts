import { linkTask } from "../../../cli/actions/setup/extra-steps/plan-extra-steps.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { warnAtLine } from "../desktop/setup/warn-at-line.ts";
import { SVG_LINK, svgFileOf } from "./update.ts";

export function tasks({ name, file }: SetupTarget): ExtraSetupTask[] {
  return [linkTask(name, resolveAppPath(SVG_LINK), svgFileOf(file))];
}

export function problems(): Problem[] {
  return warnAtLine(
    resolveAppPath("Kvantum/kvantum.kvconfig"),
    /(?<=^\[Applications\][^[]*)^(?!hypricer\s*=)[^#;\s[][^=\n]*=[ \t]*[^\s@]/m,
    "kvantum gives the apps on this line another theme.",
    "Remove the line.",
  );
}
