import { join, resolve } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import type { Edition } from "../../../runtime/outputs/apps/editions.ts";

/** Returns the profiles in these folders. One without a prefs.js has never been used. */
export function findProfiles(folders: string[]): Edition[] {
  const paths = folders.map(resolveAppPath).flatMap((folder) => {
    const settings = [...readIni(readIfThere(join(folder, "profiles.ini")) ?? "")];
    const listed = settings.flatMap(([key, path]) => (/^Profile\d+\/Path$/.test(key) ? path : []));
    // The profiles from Firefox's Profiles menu are listed only in a database, so they are found by their names.
    const fromMenu = listIfThere(folder).filter((name) => /^\w{8}\.\S+ \d+$/.test(name));
    return [...listed, ...fromMenu].map((path) => resolve(folder, path));
  });
  const used = paths.filter((path) => statIfThere(join(path, "prefs.js")));
  // One of the folders may be a symlink to another.
  return [...new Map(used.map((config) => [followLinks(config), { config }])).values()];
}
