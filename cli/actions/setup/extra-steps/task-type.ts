import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type { RecordedChanges } from "../look-up-recorded-changes.ts";
import type { SetupStep } from "../step-types.ts";

/** One thing that `setup` does for an app, apart from its include line. */
export interface ExtraSetupTask {
  isThere: boolean;
  /** If `add` is false, it only repairs what already exists. */
  steps(add: boolean, draft: FilesAfterEdits): SetupStep[];
  undoSteps(recorded: RecordedChanges, draft: FilesAfterEdits): SetupStep[];
  /** Whether this is a file that the app's config may refer to. */
  isNamed?: boolean;
}
