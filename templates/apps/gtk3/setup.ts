import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../cli/actions/setup/step-types.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { gtkThemeFiles } from "./update.ts";

export { rankSettings } from "../gtk4/setup.ts";

/** The daemon writes our GTK theme, and an undo deletes it. */
export function tasks({ name }: SetupTarget): ExtraSetupTask[] {
  const undoSteps = (): SetupStep[] =>
    gtkThemeFiles()
      .filter(statIfThere)
      .map((path) => ({ kind: "delete", name, path }));
  return [{ isThere: false, steps: () => [], undoSteps }];
}
