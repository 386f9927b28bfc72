// Lists the pictures in a wallpaper folder.

import { readdirSync } from "node:fs";
import { hasVideoExtension } from "../../base/file-names.ts";
import { rotated } from "../../base/object-helpers.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { canPlayVideos } from "../../system/wallpaper/running-tools.ts";

const PICTURE = /^[^.].*\.(?:jpe?g|jfif|png|apng|webp|gif|bmp|avif|jxl|tiff?|svg)$/is;
export const MAX_BROKEN_PICTURES = 20;

/** Sorts as a file manager does: `2` comes before `10`, and case only breaks ties. */
function sortKey(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;
}

export function hasPictureExtension(name: string): boolean {
  return PICTURE.test(name);
}

/** Returns the sorted names of the pictures in a folder. Subfolders are ignored, and so are videos that cannot be played. */
export function listPictures(folder: string): string[] {
  const entries = tryOrUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const withVideos = entries.some(({ name }) => hasVideoExtension(name)) && canPlayVideos();
  const isWanted = (name: string): boolean => hasPictureExtension(name) || (withVideos && hasVideoExtension(name));
  return entries
    .filter((entry) => isWanted(entry.name) && !entry.isDirectory())
    .map(({ name }) => sortKey(name))
    .sort()
    .map((key) => key.slice(key.indexOf("\0") + 1));
}

/** Rotates `names` to start after `current`, which may no longer be in the list. */
export function rotateToNextPicture(names: readonly string[], current: string | undefined): string[] {
  const key = current === undefined ? "" : sortKey(current);
  const next = names.findIndex((name) => sortKey(name) > key);
  return rotated(names, next);
}
