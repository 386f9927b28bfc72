// Finds a theme's files on this machine. If the root does not have a file, the daemon's embedded copy is used.

import { utimesSync } from "node:fs";
import { join, relative } from "node:path";
import { deleteOldestFiles, statIfThere, writeIfChanged } from "../base/files.ts";
import { resolveFromRoot } from "../base/paths.ts";
import type { ThemeData } from "./theme-json-types.ts";

/** Hyprland may still be reading the copies from earlier builds. */
const KEPT_BUILDS = 6;

export class FileLocator {
  private readonly copies: string;
  /** Cached until the next `unpack`, so that a cycle does not touch the disk. */
  private readonly cache = new Map<string, string>();

  /** The folder for copies is named after their content, because overwriting a watched file would reload Hyprland. */
  constructor(
    readonly root: string,
    private readonly files: ThemeData["files"],
    private readonly folder = join(root, "live/components"),
  ) {
    this.copies = join(folder, Bun.hash(JSON.stringify(files)).toString(36));
  }

  inRoot(path: string): string {
    return resolveFromRoot(this.root, path);
  }

  locate(path: string): string {
    const find = (): string =>
      statIfThere(this.inRoot(path)) ? this.inRoot(path) : join(this.copies, path.replaceAll("../", "up/"));
    return Object.hasOwn(this.files, path) ? this.cache.getOrInsertComputed(path, find) : find();
  }

  /** The inverse of `locate`, for messages. */
  displayPath(location: string): string {
    const base = [this.copies, this.root].find((folder) => location.startsWith(`${folder}/`));
    return base ? relative(base, location) : location;
  }

  /** Writes a copy of each file that the root does not have. */
  unpack(): void {
    this.cache.clear();
    for (const [path, text] of Object.entries(this.files)) {
      if (this.locate(path).startsWith(`${this.copies}/`)) writeIfChanged(this.locate(path), text);
    }
  }

  prune(): void {
    if (statIfThere(this.copies)) utimesSync(this.copies, new Date(), new Date());
    deleteOldestFiles(this.folder, KEPT_BUILDS);
  }
}
