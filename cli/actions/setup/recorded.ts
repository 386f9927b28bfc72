// What the record of changes says, for one plan.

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

  /** The file as it was before each of our edits, oldest first. */
  backupsOf(path: string): string[] {
    return (this.at(path)?.backups ?? []).flatMap(({ file, replaced }) => (!replaced && statIfThere(file) ? file : []));
  }
}

/** The user's latest text. */
export function lastBackup({ backups }: Change): string | undefined {
  return backups.findLast(({ file }) => statIfThere(file))?.file;
}

/** We made it, and all that is in it is ours. */
export function isOnlyOurs(change: Change | undefined): boolean {
  return change?.created === true && !lastBackup(change) && isStillOurs(change);
}

/** Takes back a link or a whole file of ours. */
export function revertStep(name: string, path: string, change: Change | undefined): Step {
  const from = change && lastBackup(change);
  return from ? { kind: "restore", name, path, from } : { kind: "delete", name, path };
}
