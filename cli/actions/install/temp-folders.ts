// The temporary folders of an install. They are removed however the command ends, or after SIGKILL by the next command.

import { mkdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { followLinks, listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { cacheHome, rootHash, socketOrLockPath } from "../../../runtime/base/paths.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class StagingArea {
  /** It is inside themes/, so that a rename can move a theme into place. */
  private readonly folder: string;
  private readonly fetched: string;
  private readonly cleanups = new Set<() => void>();
  /** The parent folders that had to be created for the temporary folders. */
  private readonly createdFolders: string[] = [];

  constructor(private readonly root: string) {
    this.folder = join(root, "themes/.installing");
    this.fetched = join(cacheHome(), `hypricer/fetching-${rootHash(root)}`);
  }

  /** Returns an empty folder for git to fetch into. */
  download(): string {
    return this.makeEmpty(this.fetched);
  }

  /** Returns an empty folder to write the theme into. */
  stage(): string {
    return this.makeEmpty(join(this.folder, "new"));
  }

  /** Replaces the theme with the staged one. */
  swap(name: string): void {
    const [home, old] = [this.themeFolder(name), join(this.makeEmpty(join(this.folder, "old")), name)];
    if (statIfThere(home)) renameSync(home, old);
    renameSync(join(this.folder, "new"), home);
  }

  /** Removes the theme with one rename, so that a kill cannot leave half of it. */
  discard(name: string): void {
    renameSync(join(this.root, "themes", name), join(this.makeEmpty(join(this.folder, "gone")), name));
  }

  /** Runs `end` before the folders are cleared. Returns a function that cancels this. */
  onCleanup(end: () => void): () => void {
    this.cleanups.add(end);
    return () => this.cleanups.delete(end);
  }

  clear(): void {
    for (const end of this.cleanups) end();
    for (const name of listIfThere(join(this.folder, "old"))) {
      const home = this.themeFolder(name);
      // A kill in the middle of `swap` left no theme, so the old one is put back.
      if (!statIfThere(home)) renameSync(join(this.folder, "old", name), home);
    }
    for (const folder of [this.folder, this.fetched]) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    for (const folder of this.createdFolders.splice(0).sort((a, b) => b.length - a.length))
      if (statIfThere(folder) && listIfThere(folder).length === 0) rmdirSync(folder);
  }

  /** The user may have moved the theme into their dotfiles, and left a symlink. */
  private themeFolder(name: string): string {
    return followLinks(join(this.root, "themes", name));
  }

  private makeEmpty(folder: string): string {
    rmSync(folder, { recursive: true, force: true });
    for (let above = dirname(folder); !statIfThere(above); above = dirname(above)) this.createdFolders.push(above);
    mkdirSync(folder, { recursive: true });
    return folder;
  }
}

/** Runs `work` with a staging area, under the root's install lock. */
export function withStagingArea<T>(root: string, work: (staging: StagingArea) => Promise<T>): Promise<T> {
  return withLock(socketOrLockPath(root, "install.lock"), async () => {
    const staging = new StagingArea(root);
    const leave = (): void => {
      // Clear first, because without the handlers a second signal would interrupt the clearing.
      staging.clear();
      for (const signal of SIGNALS) process.off(signal, interrupted);
    };
    const interrupted = (signal: NodeJS.Signals): void => {
      leave();
      process.kill(process.pid, signal);
    };
    staging.clear();
    for (const signal of SIGNALS) process.on(signal, interrupted);
    return work(staging).finally(leave);
  });
}
