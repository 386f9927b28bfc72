// Copies of the user's files. Each path has a folder of them beside the record, numbered from the oldest.

import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { followLinks, listIfThere, readBytesIfThere, removeEmptyFolders, writeWhole } from "../../base/files.ts";
import { idOf, makeRecordFolder, recordFolder, withRecordLock } from "./record.ts";

/** The first backup of a path is kept too. */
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

/** The backup that holds the same as `source`, or else the name for a new one. */
export function backupNameFor(id: string, source: string): string {
  const [numbers, content] = [numbersIn(id), readBytesIfThere(source)];
  const fileOf = (number: number): string => join(backupFolder(id), String(number));
  return fileOf(numbers.find((each) => readBytesIfThere(fileOf(each)) === content) ?? (numbers.at(-1) ?? 0) + 1);
}

/** Either all of it is on the disk, with the mode of `source`, or it is not there. */
export function writeBackup(source: string, backup: string): void {
  const content = readFileSync(source);
  if (readBytesIfThere(backup) === content.toString("latin1")) return;
  makeRecordFolder("backups");
  writeWhole(backup, content, { mode: statSync(source).mode & 0o777, durable: true });
}

/** `wanted` are kept in any case. */
export function pruneBackups(id: string, wanted: readonly string[]): void {
  const middle = numbersIn(id).slice(1, -NEWEST_KEPT);
  for (const file of middle.map((number) => join(backupFolder(id), String(number))))
    if (!wanted.includes(file)) rmSync(file);
}

/** With the draft of a backup that was killed, and the folder if nothing is left in it. */
export function deleteBackups(id: string, files: readonly string[]): void {
  const folder = backupFolder(id);
  const drafts = listIfThere(folder).flatMap((name) => (name.startsWith(".") ? join(folder, name) : []));
  for (const file of [...files, ...drafts]) rmSync(file, { force: true });
  removeEmptyFolders(folder, (each) => each !== dirname(folder));
}

/** For a file that the user has asked us to overwrite, which no undo restores. Returns the backup. */
export function backUp(path: string): string {
  return withRecordLock(() => {
    const id = idOf(followLinks(path));
    const backup = backupNameFor(id, path);
    writeBackup(path, backup);
    pruneBackups(id, [backup]);
    return backup;
  });
}
