import { dirname, join } from "node:path";
import { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type { IncludeSpec } from "../../../../runtime/outputs/apps/includes/include-target.ts";
import { isIncluded, planIncludeSteps } from "../plan-includes.ts";
import { type SetupTarget, withOtherInclude } from "../setup-target.ts";
import { planIncludeRemoval } from "../undo/plan-include-removal.ts";
import type { ExtraSetupTask } from "./task-type.ts";

/** One more include, for an app's setup.ts. `part` names the file to include, if it is not the app's main one. */
export function includeTask(main: SetupTarget, include: IncludeSpec, part?: string): ExtraSetupTask {
  const target = withOtherInclude(main, include, part && join(dirname(main.file), part));
  const isThere = isIncluded(target, new FilesAfterEdits());
  return {
    isThere,
    steps: (add, draft) => (add || isThere ? planIncludeSteps(target, draft, add) : []),
    undoSteps: (recorded, draft) => planIncludeRemoval(target, target.configs, draft, recorded),
  };
}
