// Look-ups in a snapshot of the record of changes, for planning an undo.

import { statIfThere } from "../../../runtime/base/files.ts";
import {
  type ChangeEntry,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
} from "../../../runtime/system/changes/changed-files-record.ts";
import type { SetupStep } from "./step-types.ts";

export class RecordedChanges {
  constructor(readonly changes: readonly ChangeEntry[]) {}

  at(path: string, isLink = false): ChangeEntry | undefined {
    const place = resolveWriteTarget(path, isLink);
    return this.changes.find((change) => change.path === place);
  }

  ofApp(name: string): ChangeEntry[] {
    return this.changes.filter(({ app }) => app === name);
  }

  /** Returns the backups from before each of our edits, oldest first. */
  backupsOf(path: string): string[] {
    return (this.at(path)?.backups ?? []).flatMap(({ file, replaced }) => (!replaced && statIfThere(file) ? file : []));
  }
}

/** Returns the newest backup of the user's text that still exists. */
export function lastBackup({ backups }: ChangeEntry): string | undefined {
  return backups.findLast(({ file }) => statIfThere(file))?.file;
}

/** Whether we created the file, and the user has not changed it since. */
export function isOurUneditedFile(change: ChangeEntry | undefined): boolean {
  return change?.created === true && !lastBackup(change) && isUnchangedSinceOurWrite(change);
}

/** Returns the step that restores or deletes one of our symlinks or files. */
export function planRevertStep(name: string, path: string, change: ChangeEntry | undefined): SetupStep {
  const from = change && lastBackup(change);
  return from ? { kind: "restore", name, path, from } : { kind: "delete", name, path };
}
