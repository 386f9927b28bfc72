// The last part of an undo: deletes the record's entries, their backups, and the folders that we created.

import { basename, dirname, join } from "node:path";
import { listIfThere, readLatin1IfThere, removeEmptyFolders } from "../../../../runtime/base/files.ts";
import { configHome, dataHome } from "../../../../runtime/base/paths.ts";
import { cleanUpKilledWrite } from "../../../../runtime/base/write-user-file.ts";
import { backupFolder, deleteBackups } from "../../../../runtime/system/changes/backups.ts";
import {
  type ChangeEntry,
  deleteChangeEntry,
  isUnchangedSinceOurWrite,
} from "../../../../runtime/system/changes/changed-files-record.ts";

/** A backup of the user's text that we replaced, and that the undo has not restored. */
export interface KeptBackup {
  of: string;
  file: string;
}

/** Deletes the backups whose whole text is in the file again. Unless `isDone`, it keeps those that later steps need. */
export function deleteRestoredBackups(change: ChangeEntry, isDone = false): void {
  const content = change.holdsOutput && isUnchangedSinceOurWrite(change) ? undefined : readLatin1IfThere(change.path);
  const restored = change.backups
    .filter(({ replaced }) => replaced || isDone)
    .map(({ file }) => file)
    .filter((file) => content?.startsWith(readLatin1IfThere(file) ?? ""));
  deleteBackups(change.id, restored);
}

/** The entry is deleted last, so that a second undo can finish this after a kill. */
export function deleteChangeAndBackups(change: ChangeEntry): KeptBackup[] {
  const { id, path, via, madeFolder, backups } = change;
  cleanUpKilledWrite(path);
  if (madeFolder) removeEmptyFolders(dirname(path), (folder) => `${folder}/`.startsWith(`${madeFolder}/`));
  deleteRestoredBackups(change, true);
  // Once our edit is undone, a backup from before it differs only by the user's own changes, so it is not needed.
  const obsolete = backups.flatMap(({ file, replaced, migrated }) => (replaced || migrated ? [] : file));
  if (change.created || readLatin1IfThere(path) !== undefined) deleteBackups(id, obsolete);
  deleteChangeEntry(change);
  return listIfThere(backupFolder(id)).map((name) => ({ of: via, file: join(backupFolder(id), name) }));
}

/** Removes the empty folders above a deleted file that has no record, as in cloned dotfiles, except `keep`. */
export function removeEmptyParentFolders(path: string, keep: readonly string[]): void {
  const mayRemove = (folder: string): boolean =>
    basename(folder).startsWith("hypricer") ||
    folder.startsWith(`${configHome()}/`) ||
    `${folder}/`.startsWith(`${dataHome()}/`);
  removeEmptyFolders(dirname(path), (folder) => mayRemove(folder) && !keep.includes(folder));
}
