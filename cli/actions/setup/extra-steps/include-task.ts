import { dirname, join } from "node:path";
import { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type { IncludeSpec } from "../../../../runtime/outputs/apps/includes/include-target.ts";
import { resolveIncludeTarget } from "../../../../runtime/outputs/apps/includes/include-target.ts";
import { isIncluded, planIncludeSteps } from "../plan-includes.ts";
import type { SetupTarget } from "../setup-target.ts";
import { planIncludeRemoval } from "../undo/plan-include-removal.ts";
import type { ExtraSetupTask } from "./task-type.ts";

/** One more include, for an app's setup.ts. `part` names the file to include, if it is not the app's main one. */
export function includeTask(main: SetupTarget, include: IncludeSpec, part?: string): ExtraSetupTask {
  const file = part ? join(dirname(main.file), part) : main.file;
  const target = { ...main, app: main.app && { ...main.app, include }, ...resolveIncludeTarget(file, include) };
  const isThere = isIncluded(target, new FilesAfterEdits());
  return {
    isThere,
    steps: (add) => (add || isThere ? planIncludeSteps(target, new FilesAfterEdits(), add) : []),
    undoSteps: (recorded) => planIncludeRemoval(target, target.configs, new FilesAfterEdits(), recorded),
  };
}
