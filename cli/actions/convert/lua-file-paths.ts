// Chooses the path of the Lua file for each file of a config.

import { basename, dirname, relative } from "node:path";
import { uniqueName } from "../../../runtime/base/file-names.ts";
import { followLinks } from "../../../runtime/base/files.ts";
import { home } from "../../../runtime/base/paths.ts";

/** For the files that are not under the config's own folder. */
const OUTSIDE = "outside";

function within(folder: string, path: string): string | undefined {
  const found = relative(folder, path);
  return found.startsWith("../") ? undefined : found;
}

/** Returns a function that gives each file a unique path, relative to the main file and without an extension. */
export function createLuaPathMapper(main: string): (path: string) => string {
  const places = new Map([[main, basename(main).replace(/(?<=.)\.conf$/i, "")]]);
  return (path) => {
    const beside =
      within(dirname(main), path) ??
      within(followLinks(dirname(main)), followLinks(path)) ??
      within(dirname(followLinks(main)), followLinks(path));
    const outside = (within(home(), path) ?? path.slice(1)).replace(/(^|\/)\.+/g, "$1");
    // Lua's search path cannot contain `?` or `;`.
    const wanted = (beside ?? `${OUTSIDE}/${outside}`).replace(/(?<=[^/])\.conf$/i, "").replace(/[?;]/g, "_");
    return places.getOrInsertComputed(path, () =>
      uniqueName(wanted, (name) => [...places.values()].includes(name), "_"),
    );
  };
}
