// Where each of a config's files goes, when each gets a Lua file of its own.

import { basename, dirname, relative } from "node:path";
import { followLinks } from "../../../runtime/base/files.ts";
import { home } from "../../../runtime/base/paths.ts";

/** For the files that are not under the config's own folder. */
const OUTSIDE = "outside";

function within(folder: string, path: string): string | undefined {
  const found = relative(folder, path);
  return found.startsWith("../") ? undefined : found;
}

/** Gives a file's path from the main one's folder, without its ending. No two files get the same. */
export function layoutOf(main: string): (path: string) => string {
  const places = new Map<string, string>();
  const placeOf = (path: string): string => {
    const beside =
      within(dirname(main), path) ??
      within(followLinks(dirname(main)), followLinks(path)) ??
      within(dirname(followLinks(main)), followLinks(path));
    const outside = (within(home(), path) ?? path.slice(1)).replace(/(^|\/)\.+/g, "$1");
    // Lua's search path has no way to write these two.
    const wanted = (beside ?? `${OUTSIDE}/${outside}`).replace(/(?<=[^/])\.conf$/i, "").replace(/[?;]/g, "_");
    let place = wanted;
    const taken = new Set(places.values());
    for (let count = 2; !places.has(path) && taken.has(place); count++) place = `${wanted}_${count}`;
    if (!places.has(path)) places.set(path, place);
    return places.get(path) as string;
  };
  places.set(main, basename(main).replace(/(?<=.)\.conf$/i, ""));
  return placeOf;
}
