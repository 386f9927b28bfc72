// The pictures of a folder, and which of them is showing.

import { readdirSync } from "node:fs";
import { readJsonIfThere, writeWhole } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import { rotated } from "../../base/records.ts";

const PICTURE = /^[^.].*\.(?:jpe?g|jfif|png|apng|webp|gif|bmp|avif|jxl|tiff?|svg)$/is;
const POSITIONS_KEPT = 64;
/** How many broken pictures in a row are passed over. */
export const MOST_TRIES = 20;

/** As a file manager sorts: `2` comes before `10`, and case counts last. */
function orderOf(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;
}

export function isPicture(name: string): boolean {
  return PICTURE.test(name);
}

/** Their names, in order. Not those of the folders in it. */
export function picturesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => isPicture(entry.name) && !entry.isDirectory())
      .map(({ name }) => orderOf(name))
      .sort()
      .map((order) => order.slice(order.indexOf("\0") + 1));
  } catch {
    return [];
  }
}

/** All of `names`, from the one after `current` and round to it. `current` may be gone. */
export function following(names: readonly string[], current: string | undefined): string[] {
  const order = current === undefined ? "" : orderOf(current);
  const next = names.findIndex((name) => orderOf(name) > order);
  return rotated(names, next);
}

export interface Position {
  name: string;
  /** When it came up. */
  at: number;
}

/** For each monitor and folder. Not in runtime.toml, which a timer would then change in the user's dotfiles. */
export class Positions {
  private readonly file: string;

  constructor(root: string) {
    this.file = stateFile(root, "wallpapers.json");
  }

  get(monitor: string, folder: string): Position | undefined {
    const { name, at } = this.all()[`${monitor}:${folder}`] ?? {};
    return typeof name === "string" && typeof at === "number" ? { name, at } : undefined;
  }

  set(monitor: string, folder: string, position: Position | undefined): void {
    const key = `${monitor}:${folder}`;
    const others = Object.entries(this.all()).filter(([each]) => each !== key);
    writeWhole(this.file, JSON.stringify(Object.fromEntries([...others.slice(-POSITIONS_KEPT), [key, position]])));
  }

  private all(): Record<string, Partial<Position> | undefined> {
    return readJsonIfThere(this.file) ?? {};
  }
}
