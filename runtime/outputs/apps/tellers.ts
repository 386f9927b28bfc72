// Each is loaded only where `setup` has handed its app over to this root.

import { followLinks } from "../../base/files.ts";
import { appPath } from "../../base/paths.ts";
import { settingsOfRoot } from "../../system/changes/settings.ts";
import type { Teller, Telling } from "./telling.ts";

/** Returns what went wrong, if anything did. */
export async function tell(teller: Teller, telling: Telling): Promise<string | undefined> {
  const isSetUp =
    teller === "kde"
      ? followLinks(appPath("$data/color-schemes/hypricer.colors")) === followLinks(telling.file)
      : settingsOfRoot(teller, telling.root);
  if (!isSetUp) return undefined;
  if (teller === "kde") return (await import("./desktop/kde.ts")).tellKde(telling);
  if (teller === "gtk3") return (await import("./desktop/gtk-theme.ts")).tellGtk(telling);
  return (await import("./desktop/desktop.ts")).tellDesktop(telling);
}
