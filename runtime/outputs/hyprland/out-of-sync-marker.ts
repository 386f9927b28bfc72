// A new daemon assumes that Hyprland is in sync with the session files. While it is not, this file stores since when,
// in case the daemon exits first. The file is in the runtime folder, which a full disk does not affect.

import { rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder, readIfThere } from "../../base/files.ts";
import { socketOrLockPath } from "../../base/paths.ts";

export class OutOfSyncMarker {
  /** 0 if there is no file. */
  at: number;
  private readonly path: string;

  constructor(root: string) {
    this.path = socketOrLockPath(root, "unconfirmed");
    this.at = Number(readIfThere(this.path)) || 0;
  }

  save(at: number): void {
    if (at === this.at) return;
    this.at = at;
    try {
      makePrivateFolder(dirname(this.path));
      if (at > 0) writeFileSync(this.path, String(at));
      else rmSync(this.path, { force: true });
    } catch {
      // This matters only if the daemon exits right now, and Hyprland's next reload fixes that too.
    }
  }
}
