// A program's paths on this machine. A file that the root lacks is served from the daemon's own copy.

import { rmSync, utimesSync } from "node:fs";
import { join, relative } from "node:path";
import { listIfThere, statIfThere, writeIfChanged } from "../base/files.ts";
import { fromRoot } from "../base/paths.ts";
import type { ThemeData } from "./theme-data.ts";

/** Hyprland may still be reading the copies of the builds before. */
const KEPT_BUILDS = 6;

export class Locations {
  private readonly copies: string;
  /** Until the next `unpack`, so that a cycle asks the disk nothing. */
  private readonly known = new Map<string, string>();

  /** Copies go into a folder named after their content: overwriting a file that Hyprland watches would reload it. */
  constructor(
    readonly root: string,
    private readonly files: ThemeData["files"],
    private readonly folder = join(root, "live/components"),
  ) {
    this.copies = join(folder, Bun.hash(JSON.stringify(files)).toString(36));
  }

  inRoot(path: string): string {
    return fromRoot(this.root, path);
  }

  of(path: string): string {
    const find = (): string =>
      statIfThere(this.inRoot(path)) ? this.inRoot(path) : join(this.copies, path.replaceAll("../", "up/"));
    return Object.hasOwn(this.files, path) ? this.known.getOrInsertComputed(path, find) : find();
  }

  /** The inverse of `of`, for messages. */
  name(location: string): string {
    const base = [this.copies, this.root].find((folder) => location.startsWith(`${folder}/`));
    return base ? relative(base, location) : location;
  }

  /** Writes the copies that are needed. */
  unpack(): void {
    this.known.clear();
    for (const [path, text] of Object.entries(this.files)) {
      if (this.of(path).startsWith(`${this.copies}/`)) writeIfChanged(this.of(path), text);
    }
  }

  prune(): void {
    if (statIfThere(this.copies)) utimesSync(this.copies, new Date(), new Date());
    const age = (folder: string): number => statIfThere(folder)?.mtimeMs ?? 0;
    const folders = listIfThere(this.folder).map((name) => join(this.folder, name));
    for (const old of folders.sort((a, b) => age(b) - age(a)).slice(KEPT_BUILDS))
      rmSync(old, { recursive: true, force: true });
  }
}
