// What comes before a write to a file of the user's.

import { constants, copyFileSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { followLinks, listIfThere, statIfThere } from "./files.ts";

/** Copies a file to a name beside it that is not taken, unless one there holds the same already. */
export function backUp(path: string): string {
  const content = readFileSync(path);
  for (let count = 1; ; count++) {
    const backup = `${path}.hypricer-backup${count > 1 ? `-${count}` : ""}`;
    if (!statIfThere(backup)) copyFileSync(path, backup, constants.COPYFILE_EXCL);
    if (readFileSync(backup).equals(content)) return backup;
  }
}

/** Oldest first. */
export function backupsOf(path: string): string[] {
  const stem = `${basename(path)}.hypricer-backup`;
  return listIfThere(dirname(path))
    .filter((name) => name.startsWith(stem) && /^(?:-\d+)?$/.test(name.slice(stem.length)))
    .sort((a, b) => a.length - b.length)
    .map((name) => join(dirname(path), name));
}

/** A rename would replace a file whatever its mode, so the mode is looked at first. */
export function refuseReadOnly(path: string): void {
  const stat = statIfThere(path);
  if (stat && !stat.isFile()) throw new Error("it is not a regular file");
  if (stat && (stat.mode & 0o200) === 0) {
    throw new Error(
      followLinks(path) === path ? "it is read-only" : `it leads to ${followLinks(path)}, which is read-only`,
    );
  }
}
