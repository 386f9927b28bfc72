// Writing a file that may be the user's own.

import { readFileSync } from "node:fs";
import { readJsonIfThere, statIfThere, writeWhole } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import { backUp, refuseReadOnly } from "../../base/user-files.ts";

const digest = (content: string | Uint8Array): string => Bun.hash(content).toString(36);

export class OutputWriter {
  private readonly record: string;
  /** By path, the digests of the last two texts that we wrote: the record goes to disk before the file does. */
  private readonly ours: Record<string, string[]>;

  constructor(
    private readonly root: string,
    private readonly onBackup?: (path: string, backup: string) => void,
  ) {
    this.record = stateFile(root, "outputs.json");
    this.ours = readJsonIfThere(this.record) ?? {};
  }

  /** Those outside live/ that have been written. */
  get paths(): string[] {
    return Object.keys(this.ours);
  }

  /** What the file holds now is ours. */
  wrote(path: string): boolean {
    return statIfThere(path)?.isFile() === true && this.knows(path, digest(readFileSync(path)));
  }

  private knows(path: string, found: string): boolean {
    return [this.ours[path]].flat().includes(found);
  }

  /** True if the file changed. Text in it that we did not write is backed up first. */
  write(path: string, text: string): boolean {
    const old = statIfThere(path)?.isFile() ? digest(readFileSync(path)) : undefined;
    if (old === digest(text)) return false;
    refuseReadOnly(path);
    if (!path.startsWith(`${this.root}/live/`)) {
      const known = old !== undefined && this.knows(path, old);
      if (old !== undefined && !known) {
        const backup = backUp(path);
        this.onBackup?.(path, backup);
      }
      this.ours[path] = [digest(text), ...(known ? [old] : [])];
      writeWhole(this.record, JSON.stringify(this.ours));
    }
    writeWhole(path, text);
    return true;
  }
}
