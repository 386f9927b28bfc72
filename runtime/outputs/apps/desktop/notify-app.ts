import { followLinks } from "../../../base/files.ts";
import { appPath } from "../../../base/paths.ts";
import { settingsOfRoot } from "../../../system/changes/settings.ts";
import type { Teller, Telling } from "../telling.ts";
import { tellDesktop } from "./desktop.ts";
import { tellGtk } from "./gtk-theme.ts";
import { tellKde } from "./kde.ts";

/** Returns what went wrong, if anything did. Does nothing unless `setup` has set the app up for this root. */
export async function notifyApp(notifier: Teller, context: Telling): Promise<string | undefined> {
  if (notifier === "gtk3") return tellGtk(context);
  if (notifier === "desktop") return settingsOfRoot(notifier, context.root) && tellDesktop(context);
  const isLinked = followLinks(appPath("$data/color-schemes/hypricer.colors")) === followLinks(context.file);
  return isLinked ? tellKde(context) : undefined;
}
