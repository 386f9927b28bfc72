// A daemon that starts takes it that Hyprland holds what the session files say. While that is not so, this note says
// since when, in case the daemon ends before it is. It lies in the runtime folder, which a full disk does not touch.

import { rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder, readIfThere } from "../../base/files.ts";
import { runtimeFile } from "../../base/paths.ts";

export class UnconfirmedNote {
  /** 0 while there is no note. */
  at: number;
  private readonly path: string;

  constructor(root: string) {
    this.path = runtimeFile(root, "unconfirmed");
    this.at = Number(readIfThere(this.path)) || 0;
  }

  keep(at: number): void {
    if (at === this.at) return;
    this.at = at;
    try {
      makePrivateFolder(dirname(this.path));
      if (at > 0) writeFileSync(this.path, String(at));
      else rmSync(this.path, { force: true });
    } catch {
      // It matters only if the daemon ends just now, and Hyprland's next reload mends that too.
    }
  }
}
