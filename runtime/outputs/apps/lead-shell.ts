// Gives a desktop shell the palette, while `setup` has it listed. It never runs because of a change in the shell, so the
// two cannot chase each other.

import { ledShells } from "../../settings/runtime-toml.ts";
import { withRecordLock } from "../../system/changes/changed-files-record.ts";
import { writeAppConfig } from "../../system/changes/write-with-backup.ts";
import { loadShell, shellProcess } from "../../system/desktop-shells/shells.ts";
import type { AppUpdater } from "./updater-types.ts";

export function shellUpdater(name: string): AppUpdater {
  return {
    async update({ root, file, palette }) {
      const isLed = (): boolean => ledShells(root).includes(name);
      if (!isLed()) return undefined;
      // An undo may have restored the file in the meantime.
      const writeShellFile = (path: string, text: string): void =>
        void withRecordLock(() => isLed() && writeAppConfig(root, name, path, Buffer.from(text)));
      const shell = loadShell(name);
      const failure = await shell.lead({ file, palette, pid: shellProcess(name), writeShellFile });
      // A shell that is not running gets the palette when it starts.
      return failure && shellProcess(name) ? `${shell.title} ${failure}` : undefined;
    },
  };
}
