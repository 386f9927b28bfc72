// Plans the undo of a user's app whose folder is gone or invalid. Only the record says what `setup` did for it.

import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import {
  belongsToAnotherRoot,
  isUnchangedSinceOurWrite,
} from "../../../../runtime/system/changes/changed-files-record.ts";
import { isOurUneditedFile, type RecordedChanges } from "../look-up-recorded-changes.ts";
import type { SetupStep } from "../step-types.ts";
import { manualEditStep } from "../step-types.ts";
import { addLeftoverFileSteps } from "./plan-include-removal.ts";

const NAMES_HYPRICER = /hypricer|live\/apps\//;

export function planRemovedAppUndoSteps(root: string, name: string, recorded: RecordedChanges): SetupStep[] {
  const steps = recorded.ofApp(name).flatMap((change): SetupStep | [] => {
    const { path, isLink, holdsOutput } = change;
    const before = isLink || holdsOutput || isOurUneditedFile(change) ? undefined : readLatin1IfThere(path);
    if (before === undefined || belongsToAnotherRoot(change, root) || !NAMES_HYPRICER.test(before)) return [];
    const from = isUnchangedSinceOurWrite(change) ? recorded.backupsOf(path).at(-1) : undefined;
    const after = from && readLatin1IfThere(from);
    if (after !== undefined && !NAMES_HYPRICER.test(after)) return { kind: "edit", name, path, before, after, from };
    return manualEditStep(
      name,
      path,
      `there is no valid app ${name} any more, so remove the lines that name hypricer yourself`,
    );
  });
  return addLeftoverFileSteps(root, name, steps, recorded);
}
