// Keeps copies of an app's file up to date, for an app that cannot use a symlink to it.

import { statIfThere } from "../../base/files.ts";
import { resolveAppPath } from "../../base/paths.ts";
import { withRecordLock } from "../../system/changes/changed-files-record.ts";
import { writeGenerated } from "../../system/changes/write-with-backup.ts";
import type { Edition } from "./editions.ts";
import { editionsOf, forEachEdition } from "./editions.ts";

export interface CopiesSpec {
  app: string;
  editions?: Edition[];
  /** `nextTo` is a file that `setup` creates with the copy. Unlike the copy, it may be in the user's dotfiles. */
  files: Array<{ path: string; nextTo?: string }>;
}

export class Copies {
  private found?: CopiesSpec["files"];

  constructor(private readonly spec: CopiesSpec) {}

  /** `setup` may have found another edition. */
  invalidate(): void {
    this.found = undefined;
  }

  existing(): string[] {
    return this.files().flatMap(({ path }) => (statIfThere(path) ? path : []));
  }

  /** A copy is written only if `setup` has made it. */
  write(root: string, text: string): void {
    for (const { path, nextTo } of this.files()) {
      const isSetUp = (): boolean => Boolean(statIfThere(path) ?? (nextTo && statIfThere(nextTo)));
      // Checked again under the lock, because an undo may have just deleted it.
      if (isSetUp()) withRecordLock(() => isSetUp() && writeGenerated(root, this.spec.app, path, text));
    }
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
