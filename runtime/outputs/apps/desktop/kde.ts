// KDE apps read their colours from kdeglobals. Like Plasma, we merge the scheme into that file while it is selected.

import { readBytesIfThere } from "../../../base/files.ts";
import { appPath } from "../../../base/paths.ts";
import { asBytes } from "../../../languages/byte-text.ts";
import { readIni, withIniValue } from "../../../languages/ini.ts";
import { withRecordLock } from "../../../system/changes/record.ts";
import { editFile, isWrittenByOthers } from "../../../system/changes/write.ts";
import { sendOnce } from "../../../system/dbus/once.ts";
import type { Telling } from "../telling.ts";

export const KDE_COLORS = /^(?:Colors:.*|WM)\//;
const PALETTE_CHANGED = 0;

export function withScheme(globals: string, scheme: string): string {
  const had = readIni(globals);
  const colors = [...readIni(scheme)].filter(([name, value]) => KDE_COLORS.test(name) && had.get(name) !== value);
  return colors.reduce((text, [name, value]) => withIniValue(text, name, value), globals);
}

export async function tellKde({ root, textOf }: Telling): Promise<undefined> {
  const path = appPath("kdeglobals");
  const changed = withRecordLock(() => {
    const before = readBytesIfThere(path) ?? "";
    if (readIni(before).get("General/ColorScheme") !== "hypricer" || isWrittenByOthers(root, path)) return false;
    return editFile(root, "kde", path, Buffer.from(withScheme(before, asBytes(textOf("kde"))), "latin1")).changed;
  });
  if (changed) await notifyKde();
}

export async function notifyKde(): Promise<void> {
  const signal = { path: "/KGlobalSettings", interface: "org.kde.KGlobalSettings", member: "notifyChange" };
  await sendOnce([{ ...signal, signature: "ii", body: [PALETTE_CHANGED, 0] }]);
}
