import type { DaemonEdits } from "../../../cli/actions/setup/app-setup-code.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import { KDE_COLOR_KEYS, mergeKdeScheme } from "./update.ts";

export { notifyKde as afterUndo } from "./update.ts";

export const daemonEdits: DaemonEdits = {
  apply: mergeKdeScheme,
  keysIn(globals) {
    const settings = readIni(globals);
    if (settings.get("General/ColorScheme") !== "hypricer") return [];
    return [...settings.keys()].filter((key) => KDE_COLOR_KEYS.test(key) && !/Font$/.test(key));
  },
};
