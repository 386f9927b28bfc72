// KDE apps read their colours from kdeglobals. Like Plasma, we merge the scheme into that file while it is selected.

import { readIni, setIniValue } from "../../../runtime/languages/ini.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { sendSessionBusMessages } from "../../../runtime/system/dbus/send-messages.ts";
import { editConfig } from "../qt6ct/edit-config.ts";
import { type FontKeys, withFonts } from "../qt6ct/fonts.ts";

export const KDE_COLOR_KEYS = /^(?:Colors:.*|WM)\//;
export const KDE_FONTS: FontKeys = {
  font: { key: "General/font", usual: "Noto Sans" },
  font_mono: { key: "General/fixed", usual: "Hack" },
  quote: "",
};
const PALETTE_CHANGED = 0;

export function mergeKdeScheme(globals: string, scheme: string): string {
  const had = readIni(globals);
  const colors = [...readIni(scheme)].filter(([name, value]) => KDE_COLOR_KEYS.test(name) && had.get(name) !== value);
  return colors.reduce((text, [name, value]) => setIniValue(text, name, value), globals);
}

export async function update(context: UpdateContext): Promise<undefined> {
  const changed = editConfig(context, {
    app: "kde",
    config: "kdeglobals",
    link: "$data/color-schemes/hypricer.colors",
    selectedBy: "General/ColorScheme",
    edit: (globals, scheme) => withFonts(mergeKdeScheme(globals, scheme), scheme, KDE_FONTS),
  });
  if (changed) await notifyKde();
}

export async function notifyKde(): Promise<void> {
  const signal = { path: "/KGlobalSettings", interface: "org.kde.KGlobalSettings", member: "notifyChange" };
  await sendSessionBusMessages([{ ...signal, signature: "ii", body: [PALETTE_CHANGED, 0] }]);
}
