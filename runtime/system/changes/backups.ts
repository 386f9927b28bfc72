// Backups of the user's files. Each path has a folder of them next to the record, numbered from the oldest.

import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { followLinks, listIfThere, readLatin1IfThere, removeEmptyFolders, writeAtomically } from "../../base/files.ts";
import { entryIdOf, makeRecordFolder, recordFolder, withRecordLock } from "./changed-files-record.ts";

/** How many of the newest backups are kept. The very first backup of a path is kept too. */
const NEWEST_KEPT = 4;

export function backupFolder(id: string): string {
  return join(recordFolder(), "backups", id);
}

function numbersIn(id: string): number[] {
  return listIfThere(backupFolder(id))
    .map(Number)
    .filter(Number.isInteger)
    .sort((a, b) => a - b);
}

/** Returns the path of a backup with the same content as `source`, or else the path for a new backup. */
export function chooseBackupPath(id: string, source: string): string {
  const [numbers, content] = [numbersIn(id), readLatin1IfThere(source)];
  const fileOf = (number: number): string => join(backupFolder(id), String(number));
  return fileOf(numbers.find((each) => readLatin1IfThere(fileOf(each)) === content) ?? (numbers.at(-1) ?? 0) + 1);
}

/** The backup is either complete and on the disk, with the mode of `source`, or it does not exist. */
export function writeBackup(source: string, backup: string): void {
  const content = readFileSync(source);
  if (readLatin1IfThere(backup) === content.toString("latin1")) return;
  makeRecordFolder("backups");
  writeAtomically(backup, content, { mode: statSync(source).mode & 0o777, durable: true });
}

/** Deletes old backups, except those in `wanted`. */
export function pruneBackups(id: string, wanted: readonly string[]): void {
  const middle = numbersIn(id).slice(1, -NEWEST_KEPT);
  for (const file of middle.map((number) => join(backupFolder(id), String(number))))
    if (!wanted.includes(file)) rmSync(file);
}

/** Also deletes the temporary files of interrupted backups, and the folder if it is then empty. */
export function deleteBackups(id: string, files: readonly string[]): void {
  const folder = backupFolder(id);
  const drafts = listIfThere(folder).flatMap((name) => (name.startsWith(".") ? join(folder, name) : []));
  for (const file of [...files, ...drafts]) rmSync(file, { force: true });
  removeEmptyFolders(folder, (each) => each !== dirname(folder));
}

/** Backs up a file that the user has asked us to overwrite, and returns the backup. No undo restores it. */
export function backUpWithoutUndo(path: string): string {
  return withRecordLock(() => {
    const id = entryIdOf(followLinks(path));
    const backup = chooseBackupPath(id, path);
    writeBackup(path, backup);
    pruneBackups(id, [backup]);
    return backup;
  });
}
