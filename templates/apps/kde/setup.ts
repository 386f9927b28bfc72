import type { DaemonEdits } from "../../../cli/actions/setup/app-setup-code.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import { withFonts } from "../qt6ct/fonts.ts";
import { KDE_COLOR_KEYS, KDE_FONTS, mergeKdeScheme } from "./update.ts";

export { notifyKde as afterUndo } from "./update.ts";

export const daemonEdits: DaemonEdits = {
  apply: mergeKdeScheme,
  remove: (globals) => withFonts(globals, "", KDE_FONTS),
  keysIn(globals) {
    const settings = readIni(globals);
    if (settings.get("General/ColorScheme") !== "hypricer") return [];
    return [...settings.keys()].filter((key) => KDE_COLOR_KEYS.test(key) && !/Font$/.test(key));
  },
};
