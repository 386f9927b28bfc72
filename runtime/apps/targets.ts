// Writing a file that may be the user's own.

import { constants, copyFileSync, readFileSync } from "node:fs";
import { followLinks, readJsonIfThere, statIfThere, writeWhole } from "../base/files.ts";
import { stateFile } from "../base/paths.ts";

const digest = (content: string | Uint8Array): string => Bun.hash(content).toString(36);

/** Copies a file to a name beside it that is not taken, unless one there holds the same already. */
export function backUp(path: string): string {
  const content = readFileSync(path);
  for (let count = 1; ; count++) {
    const backup = `${path}.hypricer-backup${count > 1 ? `-${count}` : ""}`;
    if (!statIfThere(backup)) copyFileSync(path, backup, constants.COPYFILE_EXCL);
    if (readFileSync(backup).equals(content)) return backup;
  }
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

export class Targets {
  private readonly record: string;
  /** By path, the digests of the last two texts that we wrote: the record goes to disk before the file does. */
  private readonly ours: Record<string, string[]>;

  constructor(
    private readonly root: string,
    private readonly onBackup: (path: string, backup: string) => void,
  ) {
    this.record = stateFile(root, "outputs.json");
    this.ours = readJsonIfThere(this.record) ?? {};
  }

  /** True if the file changed. Text in it that we did not write is backed up first. */
  write(path: string, text: string): boolean {
    const old = statIfThere(path)?.isFile() ? digest(readFileSync(path)) : undefined;
    if (old === digest(text)) return false;
    refuseReadOnly(path);
    if (!path.startsWith(`${this.root}/live/`)) {
      const known = old !== undefined && [this.ours[path]].flat().includes(old);
      if (old !== undefined && !known) this.onBackup(path, backUp(path));
      this.ours[path] = [digest(text), ...(known ? [old] : [])];
      writeWhole(this.record, JSON.stringify(this.ours));
    }
    writeWhole(path, text);
    return true;
  }
}
