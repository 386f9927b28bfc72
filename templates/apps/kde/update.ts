// KDE apps read their colours from kdeglobals. Like Plasma, we merge the scheme into that file while it is selected.

import { followLinks, readLatin1IfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import { readIni, setIniValue } from "../../../runtime/languages/ini.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { withRecordLock } from "../../../runtime/system/changes/changed-files-record.ts";
import { isOwnedByOutputOrRoot, writeAppConfig } from "../../../runtime/system/changes/write-with-backup.ts";
import { sendSessionBusMessages } from "../../../runtime/system/dbus/send-messages.ts";

export const KDE_COLOR_KEYS = /^(?:Colors:.*|WM)\//;
const PALETTE_CHANGED = 0;

export function mergeKdeScheme(globals: string, scheme: string): string {
  const had = readIni(globals);
  const colors = [...readIni(scheme)].filter(([name, value]) => KDE_COLOR_KEYS.test(name) && had.get(name) !== value);
  return colors.reduce((text, [name, value]) => setIniValue(text, name, value), globals);
}

export async function update({ root, file, textOf }: UpdateContext): Promise<undefined> {
  if (followLinks(resolveAppPath("$data/color-schemes/hypricer.colors")) !== followLinks(file)) return;
  const path = resolveAppPath("kdeglobals");
  const changed = withRecordLock(() => {
    const before = readLatin1IfThere(path) ?? "";
    if (readIni(before).get("General/ColorScheme") !== "hypricer" || isOwnedByOutputOrRoot(root, path)) return false;
    return writeAppConfig(root, "kde", path, Buffer.from(mergeKdeScheme(before, toByteString(textOf("kde"))), "latin1"))
      .changed;
  });
  if (changed) await notifyKde();
}

export async function notifyKde(): Promise<void> {
  const signal = { path: "/KGlobalSettings", interface: "org.kde.KGlobalSettings", member: "notifyChange" };
  await sendSessionBusMessages([{ ...signal, signature: "ii", body: [PALETTE_CHANGED, 0] }]);
}
