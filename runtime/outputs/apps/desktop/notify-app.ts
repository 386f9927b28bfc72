import { followLinks } from "../../../base/files.ts";
import { appPath } from "../../../base/paths.ts";
import { settingsOfRoot } from "../../../system/changes/desktop-settings.ts";
import { updateDesktopSettings } from "./appearance.ts";
import { updateGtkTheme } from "./gtk-theme.ts";
import { updateKdeColors } from "./kde.ts";
import type { Notifier, NotifierContext } from "./notifier.ts";

/** Returns what went wrong, if anything did. Does nothing unless `setup` has set the app up for this root. */
export async function notifyApp(notifier: Notifier, context: NotifierContext): Promise<string | undefined> {
  if (notifier === "gtk3") return updateGtkTheme(context);
  if (notifier === "desktop") return settingsOfRoot(notifier, context.root) && updateDesktopSettings(context);
  const isLinked = followLinks(appPath("$data/color-schemes/hypricer.colors")) === followLinks(context.file);
  return isLinked ? updateKdeColors(context) : undefined;
}
