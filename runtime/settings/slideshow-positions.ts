// Saves which picture of each wallpaper folder is showing.

import { readJsonIfThere, writeAtomically } from "../base/files.ts";
import { stateFile } from "../base/paths.ts";

const MAX_POSITIONS = 64;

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
