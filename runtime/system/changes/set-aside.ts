// Sets a config aside by renaming it, which keeps its bytes, its mode and its links. The new name is the only record, so
// it also works in cloned dotfiles. The config's entry in the record of changes is left as it is, for when it comes back.

import { renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { listIfThere, pathExists, temporaryFileFor, writeTemporaryFile } from "../../base/files.ts";
import { deleteChangeEntry, fileFingerprint, findChangeEntry, resolveWriteTarget } from "./changed-files-record.ts";

/** The user's own file. */
export const KEPT = "before-hypricer";
/** The file that took its place, if the user has edited that. */
export const EDITED = "with-hypricer-design";
type Suffix = typeof KEPT | typeof EDITED;

export const SET_ASIDE_NAME = new RegExp(String.raw`\.(${KEPT}|${EDITED})(?:\.(\d+))?$`);

const numberOf = (file: string): number => Number(SET_ASIDE_NAME.exec(file)?.[2] ?? 1);

/** Returns the files that were set aside from `path`, oldest first. */
export function filesSetAside(path: string, suffix: Suffix): string[] {
  return listIfThere(dirname(path))
    .filter((name) => SET_ASIDE_NAME.exec(name)?.[1] === suffix && name.replace(SET_ASIDE_NAME, "") === basename(path))
    .map((name) => join(dirname(path), name))
    .sort((a, b) => numberOf(a) - numberOf(b));
}

export function nextNameAside(path: string, suffix: Suffix): string {
  const last = filesSetAside(path, suffix).at(-1);
  return `${path}.${suffix}${last ? `.${numberOf(last) + 1}` : ""}`;
}

/** Deletes an entry that is about the replacement at `path`, and not about the `kept` file that comes back. */
function forgetReplacement(path: string, kept: string): void {
  const change = findChangeEntry(resolveWriteTarget(path));
  if (change?.backups.length === 0 && !change.ours.includes(fileFingerprint(kept) ?? "")) deleteChangeEntry(change);
}

/** Never replaces a file at `to`. The `replacement` is written first, so that a full disk leaves the app its config. */
export function moveFile(path: string, to: string, replacement?: Buffer): void {
  if (pathExists(to)) throw new Error(`${basename(to)} is in the way, so run this again`);
  try {
    if (SET_ASIDE_NAME.test(path)) forgetReplacement(to, path);
    if (replacement) writeTemporaryFile(path, replacement, { durable: true });
    renameSync(path, to);
    if (replacement) renameSync(temporaryFileFor(path), path);
  } finally {
    for (const each of [path, to]) rmSync(temporaryFileFor(each), { force: true });
  }
}
