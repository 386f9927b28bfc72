// The end of an undo: the entries of the record go, with their backups and the folders that we made.

import { basename, dirname, join } from "node:path";
import { listIfThere, readBytesIfThere, removeEmptyFolders } from "../../../../runtime/base/files.ts";
import { configHome, dataHome } from "../../../../runtime/base/paths.ts";
import { clearDraft } from "../../../../runtime/base/user-files.ts";
import { backupFolder, deleteBackups } from "../../../../runtime/system/changes/backups.ts";
import { type Change, deleteChange, isStillOurs } from "../../../../runtime/system/changes/record.ts";

/** Text of the user's that we replaced, and that the undo has not put back. */
export interface KeptBackup {
  of: string;
  file: string;
}

/** Those whose whole text is in the file again. Until `isDone`, only those that no later step needs. */
export function deleteRestoredBackups(change: Change, isDone = false): void {
  const content = change.holdsOutput && isStillOurs(change) ? undefined : readBytesIfThere(change.path);
  const restored = change.backups.filter(
    ({ file, replaced }) => (replaced || isDone) && content?.startsWith(readBytesIfThere(file) ?? ""),
  );
  deleteBackups(
    change.id,
    restored.map(({ file }) => file),
  );
}

/** The entry goes last, so that a second undo finishes this after a kill. */
export function forget(change: Change): KeptBackup[] {
  const { id, path, via, madeFolder, backups } = change;
  clearDraft(path);
  if (madeFolder) removeEmptyFolders(dirname(path), (folder) => `${folder}/`.startsWith(`${madeFolder}/`));
  deleteRestoredBackups(change, true);
  // Once our edit is out of the file, a copy from before the edit has nothing that the user has not changed themselves.
  if (change.created || readBytesIfThere(path) !== undefined)
    deleteBackups(
      id,
      backups.flatMap(({ file, replaced, migrated }) => (replaced || migrated ? [] : file)),
    );
  deleteChange(change);
  return listIfThere(backupFolder(id)).map((name) => ({ of: via, file: join(backupFolder(id), name) }));
}

/** For a deleted file whose folders the record does not know, as in cloned dotfiles. Any empty one goes, but `keep`. */
export function removeFoldersAbove(path: string, keep: readonly string[]): void {
  const mayGo = (folder: string): boolean =>
    basename(folder).startsWith("hypricer") ||
    folder.startsWith(`${configHome()}/`) ||
    `${folder}/`.startsWith(`${dataHome()}/`);
  removeEmptyFolders(dirname(path), (folder) => mayGo(folder) && !keep.includes(folder));
}
