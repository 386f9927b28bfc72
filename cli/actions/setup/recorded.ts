// Look-ups in a snapshot of the record of changes, for planning an undo.

import { statIfThere } from "../../../runtime/base/files.ts";
import { type Change, isStillOurs, placeOf } from "../../../runtime/system/changes/record.ts";
import type { Step } from "./steps.ts";

export class Recorded {
  constructor(readonly changes: readonly Change[]) {}

  at(path: string, isLink = false): Change | undefined {
    const place = placeOf(path, isLink);
    return this.changes.find((change) => change.path === place);
  }

  ofApp(name: string): Change[] {
    return this.changes.filter(({ app }) => app === name);
  }

  /** Returns the backups from before each of our edits, oldest first. */
  backupsOf(path: string): string[] {
    return (this.at(path)?.backups ?? []).flatMap(({ file, replaced }) => (!replaced && statIfThere(file) ? file : []));
  }
}

/** Returns the newest backup of the user's text that still exists. */
export function lastBackup({ backups }: Change): string | undefined {
  return backups.findLast(({ file }) => statIfThere(file))?.file;
}

/** Whether we created the file, and the user has not changed it since. */
export function isOnlyOurs(change: Change | undefined): boolean {
  return change?.created === true && !lastBackup(change) && isStillOurs(change);
}

/** Returns the step that restores or deletes one of our symlinks or files. */
export function revertStep(name: string, path: string, change: Change | undefined): Step {
  const from = change && lastBackup(change);
  return from ? { kind: "restore", name, path, from } : { kind: "delete", name, path };
}
