// Gives a desktop shell the palette, while `setup` has it listed. It never runs because of a change in the shell, so the
// two cannot chase each other.

import { ledShells } from "../../settings/runtime-toml.ts";
import { withRecordLock } from "../../system/changes/changed-files-record.ts";
import { isOwnedByOutputOrRoot, writeAppConfig } from "../../system/changes/write-with-backup.ts";
import { loadShell, shellProcess } from "../../system/desktop-shells/shells.ts";
import type { AppUpdater } from "./updater-types.ts";

/** A shell that has just started may not answer yet. */
const START_MS = 1000;

export function shellUpdater(name: string): AppUpdater {
  return {
    async update({ root, file, palette }) {
      const isLed = (): boolean => ledShells(root).includes(name);
      if (!isLed()) return undefined;
      // An undo may have restored the file in the meantime, or another root may have been set up.
      const writeShellFile = (path: string, text: string): void =>
        void withRecordLock(
          () => isLed() && !isOwnedByOutputOrRoot(root, path) && writeAppConfig(root, name, path, Buffer.from(text)),
        );
      const shell = loadShell(name);
      const lead = (): Promise<string | undefined> =>
        shell.lead({ file, palette, pid: shellProcess(name), writeShellFile });
      // A shell that is not running gets the palette when it starts.
      if ((await lead()) === undefined || !shellProcess(name)) return undefined;
      await Bun.sleep(START_MS);
      const failure = isLed() && shellProcess(name) ? await lead() : undefined;
      return failure && `the shell ${failure}`;
    },
  };
}
