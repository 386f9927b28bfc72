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

export function existingCopies({ app, editions, files }: CopiesSpec): string[] {
  return forEachEdition(files, editionsOf(app, editions))
    .map(({ path }) => resolveAppPath(path))
    .filter(statIfThere);
}

/** A copy is written only if `setup` has made it. */
export function writeCopies(root: string, { app, editions, files }: CopiesSpec, text: string): void {
  for (const { path, nextTo = path } of forEachEdition(files, editionsOf(app, editions))) {
    const isSetUp = (): boolean => [path, nextTo].map(resolveAppPath).some(statIfThere);
    // Checked again under the lock, because an undo may have just deleted it.
    if (isSetUp()) withRecordLock(() => isSetUp() && writeGenerated(root, app, resolveAppPath(path), text));
  }
}
