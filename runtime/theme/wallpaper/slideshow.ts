// Lists the pictures in a wallpaper folder, and saves which one is showing.

import { readdirSync } from "node:fs";
import { readJsonIfThere, writeAtomically } from "../../base/files.ts";
import { rotated } from "../../base/object-helpers.ts";
import { stateFile } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";

const PICTURE = /^[^.].*\.(?:jpe?g|jfif|png|apng|webp|gif|bmp|avif|jxl|tiff?|svg)$/is;
const MAX_POSITIONS = 64;
export const MAX_BROKEN_PICTURES = 20;

/** Sorts as a file manager does: `2` comes before `10`, and case only breaks ties. */
function sortKey(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;
}

export function hasPictureExtension(name: string): boolean {
  return PICTURE.test(name);
}

/** Returns the sorted names of the pictures in a folder. Subfolders are ignored. */
export function listPictures(folder: string): string[] {
  const entries = tryOrUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => hasPictureExtension(entry.name) && !entry.isDirectory())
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

export interface SlideshowPosition {
  name: string;
  /** When the picture was first shown. */
  at: number;
}

/** The position for each monitor and folder. It is not in runtime.toml, so that a timer never edits dotfiles. */
export class SlideshowPositions {
  private readonly file: string;

  constructor(root: string) {
    this.file = stateFile(root, "wallpapers.json");
  }

  get(monitor: string, folder: string): SlideshowPosition | undefined {
    const { name, at } = this.all()[`${monitor}:${folder}`] ?? {};
    return typeof name === "string" && typeof at === "number" ? { name, at } : undefined;
  }

  set(monitor: string, folder: string, position: SlideshowPosition | undefined): void {
    const key = `${monitor}:${folder}`;
    const others = Object.entries(this.all()).filter(([each]) => each !== key);
    writeAtomically(this.file, JSON.stringify(Object.fromEntries([...others.slice(-MAX_POSITIONS), [key, position]])));
  }

  private all(): Record<string, Partial<SlideshowPosition> | undefined> {
    return readJsonIfThere(this.file) ?? {};
  }
}
