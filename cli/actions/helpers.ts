// Small functions that several actions share.

import { lstatSync } from "node:fs";
import { join } from "node:path";
import { isTable, type Table } from "../../runtime/base/records.ts";

/** Whether anything is at `path`, even a symlink that leads nowhere. */
export function pathExists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

export const tableOf = (value: unknown): Table => (isTable(value) ? value : {});

/** Returns `wanted`, or if that is taken, the first free name of `wanted-2`, `wanted-3` and so on. */
export function uniqueName(wanted: string, isTaken: (name: string) => boolean, separator = "-"): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${separator}${count}`;
  return name;
}

/** Returns the path of one of the system's own files. Tests set HYPRICER_KERNEL_ROOT to a folder that replaces `/`. */
export const systemPath = (path: string): string => join(process.env.HYPRICER_KERNEL_ROOT || "/", path);
