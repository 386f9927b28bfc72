// Keeps copies of an app's file up to date, for an app that cannot use a symlink to it.

import { existsSync } from "node:fs";
import { resolveAppPath } from "../../base/paths.ts";
import { writeGenerated } from "../../system/changes/write-with-backup.ts";
import type { Edition } from "./editions.ts";
import { editionsOf, forEachEdition } from "./editions.ts";

export interface CopiesSpec {
  app: string;
  editions?: Edition[];
  /** `nextTo` is a file that `setup` creates with the copy. Unlike the copy, it may be in the user's dotfiles. */
  files: Array<{ path: string; nextTo?: string }>;
}

function wasMadeBySetup({ path, nextTo }: CopiesSpec["files"][number]): boolean {
  return existsSync(path) || (nextTo !== undefined && existsSync(nextTo));
}

export class Copies {
  private found?: CopiesSpec["files"];

  constructor(private readonly spec: CopiesSpec) {}

  /** `setup` may have found another edition. */
  invalidate(): void {
    this.found = undefined;
  }

  existing(): string[] {
    return this.files().flatMap(({ path }) => (existsSync(path) ? path : []));
  }

  isSetUp(): boolean {
    return this.files().some(wasMadeBySetup);
  }

  /** Call this under the record's lock, so that it does not bring back a copy that an undo has just deleted. */
  write(root: string, text: string): void {
    for (const { path } of this.files().filter(wasMadeBySetup)) writeGenerated(root, this.spec.app, path, text);
  }

  private files(): CopiesSpec["files"] {
    const { app, editions, files } = this.spec;
    this.found ??= forEachEdition(files, editionsOf(app, editions)).map(({ path, nextTo }) => ({
      path: resolveAppPath(path),
      nextTo: nextTo && resolveAppPath(nextTo),
    }));
    return this.found;
  }
}
