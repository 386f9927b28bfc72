import type { Edition } from "../../../runtime/outputs/apps/editions.ts";
import { findProfiles } from "../firefox/profiles.ts";

const FLATPAK = "~/.var/app/app.zen_browser.zen";

export function editions(): Edition[] {
  return findProfiles(["~/.zen", "zen", `${FLATPAK}/.zen`, `${FLATPAK}/config/zen`]);
}
