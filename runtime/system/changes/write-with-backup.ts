// The only way to change a file or a link outside the root: first its entry in the record, then a backup, then the change.

import { lstatSync, mkdirSync, renameSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { linkTarget, replaceAtomically, statIfThere, temporaryFileFor } from "../../base/files.ts";
import { shortenHome } from "../../base/paths.ts";
import {
  cleanUpKilledWrite,
  rewriteGeneratedFile,
  throwIfReadOnly,
  writeUserFile,
} from "../../base/write-user-file.ts";
import { chooseBackupPath, pruneBackups, writeBackup } from "./backups.ts";
import {
  belongsToAnotherRoot,
  type ChangedSettings,
  type ChangeEntry,
  createdFolders,
  digestOf,
  entryIdOf,
  entryStamp,
  fileFingerprint,
  findChangeEntry,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
  saveChangeEntry,
  withRecordLock,
} from "./changed-files-record.ts";

/** Who writes the file: `setup` or the daemon for an app, or an output. */
type Writer = { root: string; app: string; settings?: ChangedSettings } | { root: string; output: string };

export interface WriteResult {
  changed: boolean;
  /** The backup of the previous text, if we had not written that text. */
  backup?: string;
}

/** What happens to text that we did not write. With `generated`, it can only be our own older text. */
type Treatment = "edit" | "replace" | "generated";

/** Returns the highest parent folder of `place` that we have created, or will create. */
function folderToMake(place: string): string | undefined {
  const made = createdFolders().find((folder) => place.startsWith(`${folder}/`));
  let missing: string | undefined;
  for (let folder = dirname(place); !statIfThere(folder); folder = dirname(folder)) missing = folder;
  return made ?? missing;
}

export function newChangeEntry(root: string, via: string, place: string): ChangeEntry {
  return { id: entryIdOf(place), path: place, via, root, backups: [], ours: [] };
}

/** Saves the entry for a change to the fingerprint `next`, and backs up the current file unless we wrote it. */
function prepare(writer: Writer, via: string, place: string, next: string, how: Treatment): string | undefined {
  const [now, isLink] = [fileFingerprint(place), next.startsWith("link ")];
  const old = findChangeEntry(place) ?? { ...newChangeEntry(writer.root, via, place), created: false };
  const isOurs = now !== undefined && (old.generated === true || old.ours.includes(now));
  const needsBackup = !isOurs && how !== "generated" && lstatSync(place, { throwIfNoEntry: false })?.isFile();
  const backup = needsBackup ? chooseBackupPath(old.id, place) : undefined;
  const earlier = old.backups.filter(({ file }) => file !== backup && statIfThere(file));
  // The file may be the user's text plus our edit. After this write, that text exists only in the last backup.
  if (isOurs && how === "replace") for (const last of earlier.slice(-1)) last.replaced = true;
  const change: ChangeEntry = {
    ...old,
    output: undefined,
    ...writer,
    holdsOutput: "output" in writer || (how === "edit" && isOurs && old.holdsOutput) || undefined,
    ...(now === undefined ? { created: true, madeFolder: folderToMake(place) ?? old.madeFolder } : {}),
    via: "app" in writer || !old.app ? via : old.via,
    isLink: isLink || undefined,
    generated: how === "generated" || undefined,
    backups: [...earlier, ...(backup ? [{ file: backup, replaced: how === "replace" || undefined }] : [])],
    ours: isOurs ? [next, now] : [next],
  };
  saveChangeEntry(change, backup !== undefined);
  if (backup) {
    writeBackup(place, backup);
    // However often another program writes the file, the texts that we first edited and first replaced are kept.
    const originals = [change.backups[0], change.backups.find(({ replaced }) => replaced)];
    pruneBackups(change.id, [backup, ...originals.flatMap((each) => each?.file ?? [])]);
  }
  return backup;
}

function write(writer: Writer, path: string, content: string | Buffer, how: Treatment, mode?: number): WriteResult {
  const [place, next] = [resolveWriteTarget(path), digestOf(content)];
  if (fileFingerprint(place) === next) return { changed: false };
  const isOurLink = linkTarget(place) !== undefined;
  if (isOurLink && how === "edit") throw new Error("it is a link to a file that hypricer generates");
  if (!isOurLink) throwIfReadOnly(path);
  cleanUpKilledWrite(place);
  const backup = prepare(writer, path, place, next, how);
  if (isOurLink) replaceAtomically(place, content, { mode });
  else writeUserFile(place, content, mode);
  return { changed: true, backup };
}

/** Creates or edits an app's config. The caller must keep the user's text in `content`. */
export function writeAppConfig(
  root: string,
  app: string,
  path: string,
  content: Buffer,
  settings?: ChangedSettings,
): WriteResult {
  return withRecordLock(() => write({ root, app, ...(settings && { settings }) }, path, content, "edit"));
}

/** For each generated file that this process has written: the state of its entry, and a digest of its text. */
const lastGenerated = new Map<string, { id: string; stamp: string | undefined; digest: string }>();

/** Writes a file in one of our own folders, such as our GTK theme, unless an output or another root writes it. */
export function writeGenerated(root: string, app: string, path: string, content: string): WriteResult {
  return withRecordLock(() => {
    const [last, digest] = [lastGenerated.get(`${root} ${path}`), digestOf(content)];
    // Most calls are for a new palette. The file is still ours if nobody has saved its entry since.
    if (last?.stamp && last.digest !== digest && last.stamp === entryStamp(last.id)) {
      rewriteGeneratedFile(path, content);
      last.digest = digest;
      return { changed: true };
    }
    if (isOwnedByOutputOrRoot(root, path)) return { changed: false };
    const result = write({ root, app }, path, content, "generated");
    const { id, generated } = findChangeEntry(resolveWriteTarget(path)) ?? {};
    if (id && generated) lastGenerated.set(`${root} ${path}`, { id, stamp: entryStamp(id), digest });
    return result;
  });
}

export function isOwnedByOutputOrRoot(root: string, path: string): boolean {
  const change = findChangeEntry(resolveWriteTarget(path));
  return change !== undefined && (change.output !== undefined || belongsToAnotherRoot(change, root));
}

/** An output may take over a file from `setup`, but not from another root. `mode` applies only to a new file. */
export function writeOutputFile(
  root: string,
  output: string,
  path: string,
  content: string,
  mode?: number,
): WriteResult {
  return withRecordLock(() => {
    const change = findChangeEntry(resolveWriteTarget(path));
    if (change?.output && belongsToAnotherRoot(change, root) && isUnchangedSinceOurWrite(change)) {
      const other = shortenHome(change.root);
      throw new Error(
        `the root ${other} writes this file. To release it, run \`hypricer setup --undo --root ${other}\``,
      );
    }
    return write({ root, output }, path, content, "replace", mode);
  });
}

/** Replaces whatever is at `path` with a symlink, in one step. */
export function replaceWithLink(root: string, app: string, path: string, target: string): WriteResult {
  return withRecordLock(() => {
    const place = resolveWriteTarget(path, true);
    cleanUpKilledWrite(place);
    const backup = prepare({ root, app }, path, place, `link ${target}`, "replace");
    mkdirSync(dirname(place), { recursive: true });
    symlinkSync(target, temporaryFileFor(place));
    renameSync(temporaryFileFor(place), place);
    return { changed: true, backup };
  });
}

/** Records a config that already includes our file, so that an undo finds it even after a symlink has changed. */
export function recordExistingInclude(root: string, app: string, path: string): void {
  withRecordLock(() => {
    const place = resolveWriteTarget(path);
    if (!findChangeEntry(place)) saveChangeEntry({ ...newChangeEntry(root, path, place), app });
  });
}
