// Matching file names in any letter case, and choosing a name that is free.

import { basename, dirname, join } from "node:path";
import { listIfThere, statIfThere } from "./files.ts";

/** `ending` is in lower case, with its dot. */
export function hasExtension(path: string, ending: string): boolean {
  return path.toLowerCase().endsWith(ending);
}

/**
 * `path` if it exists, or else a file in its folder whose name differs only in letter case. With `ending`, only that
 * part of the name may differ. Returns `path` if there is neither.
 */
export function findIgnoringCase(path: string, ending?: string): string {
  if (statIfThere(path)) return path;
  const name = basename(path);
  const stem = ending ? name.slice(0, -ending.length) : "";
  const found = listIfThere(dirname(path)).find(
    (each) => each.startsWith(stem) && each.toLowerCase() === name.toLowerCase(),
  );
  return found ? join(dirname(path), found) : path;
}

/** Returns `wanted`, or if that is taken, the first free name of `wanted-2`, `wanted-3` and so on. */
export function uniqueName(wanted: string, isTaken: (name: string) => boolean, separator = "-"): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${separator}${count}`;
  return name;
}

export function hasVideoExtension(name: string): boolean {
  return /^[^.].*\.(?:mp4|m4v|mov|mkv|webm|avi)$/is.test(name);
}
