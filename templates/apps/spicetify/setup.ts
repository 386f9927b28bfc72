import { join } from "node:path";
import { readIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { readIni } from "../../../runtime/languages/ini.ts";

/** `spicetify apply` changes Spotify's own files and restarts it, so that is left to the user. */
export function advice(): string[] {
  const spotify = readIni(readIfThere(resolveAppPath("spicetify/config-xpui.ini")) ?? "").get("Setting/spotify_path");
  const page = spotify ? readIfThere(join(resolveAppPath(spotify.replace("$HOME", "~")), "Apps/xpui/index.html")) : "";
  if (page?.includes("extensions/theme.js")) return [];
  return [`Spotify follows the palette once you have run: spicetify ${page ? "" : "backup "}apply`];
}
