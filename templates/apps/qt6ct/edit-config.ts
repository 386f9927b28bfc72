// Lets the daemon change a Qt or KDE config, for as long as that config selects our file.

import { followLinks, readLatin1IfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { withRecordLock } from "../../../runtime/system/changes/changed-files-record.ts";
import { isOwnedByOutputOrRoot, writeAppConfig } from "../../../runtime/system/changes/write-with-backup.ts";

interface ConfigToEdit {
  app: string;
  config: string;
  /** The symlink to our file. */
  link: string;
  /** The key that selects it. */
  selectedBy: string;
  edit(config: string, ourFile: string): string;
}

/** Returns true if the config has changed. */
export function editConfig({ root, file, textOf }: UpdateContext, spec: ConfigToEdit): boolean {
  if (followLinks(resolveAppPath(spec.link)) !== followLinks(file)) return false;
  const path = resolveAppPath(spec.config);
  return withRecordLock(() => {
    const before = readLatin1IfThere(path) ?? "";
    if (!/(?:^|\/)hypricer(?:\.conf)?$/.test(readIni(before).get(spec.selectedBy) ?? "")) return false;
    const after = spec.edit(before, toByteString(textOf(spec.app)));
    if (after === before || isOwnedByOutputOrRoot(root, path)) return false;
    return writeAppConfig(root, spec.app, path, Buffer.from(after, "latin1")).changed;
  });
}
