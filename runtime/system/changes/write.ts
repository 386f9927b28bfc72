// The only way to change a file or a link outside the root: first its entry in the record, then a backup, then the change.

import { lstatSync, mkdirSync, renameSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { draftOf, linkTarget, replaceWhole, statIfThere } from "../../base/files.ts";
import { shortenHome } from "../../base/paths.ts";
import { clearDraft, refuseReadOnly, writeUserFile } from "../../base/user-files.ts";
import { backupNameFor, pruneBackups, writeBackup } from "./backups.ts";
import {
  type Change,
  digestOf,
  findChange,
  idOf,
  isOfAnotherRoot,
  isStillOurs,
  madeFolders,
  placeOf,
  saveChange,
  stateOf,
  withRecordLock,
} from "./record.ts";

/** `setup` and the daemon's work for one app, or one output. */
export type Writer = { root: string; app: string } | { root: string; output: string };

export interface Written {
  changed: boolean;
  /** Of text that we had not written. */
  backup?: string;
}

/** What becomes of text that we did not write: we add to it, we replace it, or it can only be an older one of ours. */
type Treatment = "edit" | "replace" | "generated";

/** The highest folder above `place` that is ours, or will be. */
function folderToMake(place: string): string | undefined {
  const made = madeFolders().find((folder) => place.startsWith(`${folder}/`));
  let missing: string | undefined;
  for (let folder = dirname(place); !statIfThere(folder); folder = dirname(folder)) missing = folder;
  return made ?? missing;
}

export function newChange(root: string, via: string, place: string): Change {
  return { id: idOf(place), path: place, via, root, backups: [], ours: [] };
}

/** Saves the entry for a change to the state `next`, and backs up what is there if that is not ours. */
function prepare(writer: Writer, via: string, place: string, next: string, how: Treatment): string | undefined {
  const [now, isLink] = [stateOf(place), next.startsWith("link ")];
  const old = findChange(place) ?? { ...newChange(writer.root, via, place), created: false };
  const isOurs = now !== undefined && old.ours.includes(now);
  const needsBackup = !isOurs && how !== "generated" && lstatSync(place, { throwIfNoEntry: false })?.isFile();
  const backup = needsBackup ? backupNameFor(old.id, place) : undefined;
  const earlier = old.backups.filter(({ file }) => file !== backup && statIfThere(file));
  // The user's text may be in the file only under an edit of ours, and is about to be only in its last backup.
  if (isOurs && how === "replace") for (const last of earlier.slice(-1)) last.replaced = true;
  const change: Change = {
    ...old,
    output: undefined,
    ...writer,
    holdsOutput: "output" in writer || (how === "edit" && isOurs && old.holdsOutput) || undefined,
    ...(now === undefined ? { created: true, madeFolder: folderToMake(place) ?? old.madeFolder } : {}),
    via: "app" in writer || !old.app ? via : old.via,
    isLink: isLink || undefined,
    backups: [...earlier, ...(backup ? [{ file: backup, replaced: how === "replace" || undefined }] : [])],
    ours: isOurs ? [next, now] : [next],
  };
  saveChange(change, backup !== undefined);
  if (backup) {
    writeBackup(place, backup);
    // However often another program writes the file, the text that we first edited or replaced stays.
    const originals = [change.backups[0], change.backups.find(({ replaced }) => replaced)];
    pruneBackups(change.id, [backup, ...originals.flatMap((each) => each?.file ?? [])]);
  }
  return backup;
}

function write(writer: Writer, path: string, content: string | Buffer, how: Treatment, mode?: number): Written {
  const [place, next] = [placeOf(path), digestOf(content)];
  if (stateOf(place) === next) return { changed: false };
  const isOurLink = linkTarget(place) !== undefined;
  if (isOurLink && how === "edit") throw new Error("it is a link to a file of hypricer's");
  if (!isOurLink) refuseReadOnly(path);
  clearDraft(place);
  const backup = prepare(writer, path, place, next, how);
  if (isOurLink) replaceWhole(place, content, { mode });
  else writeUserFile(place, content, mode);
  return { changed: true, backup };
}

/** Makes or edits a config for an app. The caller has kept the user's text in `content`. */
export function editFile(root: string, app: string, path: string, content: Buffer): Written {
  return withRecordLock(() => write({ root, app }, path, content, "edit"));
}

/** A file in a folder of our own, such as our GTK theme. It is left alone if an output or another root writes it. */
export function writeGenerated(root: string, app: string, path: string, content: string): Written {
  return withRecordLock(() =>
    isWrittenByOthers(root, path) ? { changed: false } : write({ root, app }, path, content, "generated"),
  );
}

export function isWrittenByOthers(root: string, path: string): boolean {
  const change = findChange(placeOf(path));
  return change !== undefined && (change.output !== undefined || isOfAnotherRoot(change, root));
}

/** An output takes a file over from `setup`, but not from another root. `mode` is for a file that is new. */
export function replaceFile(root: string, output: string, path: string, content: string, mode?: number): Written {
  return withRecordLock(() => {
    const change = findChange(placeOf(path));
    if (change?.output && isOfAnotherRoot(change, root) && isStillOurs(change)) {
      const other = shortenHome(change.root);
      throw new Error(`the root ${other} writes it, until you run \`hypricer setup --undo --root ${other}\``);
    }
    return write({ root, output }, path, content, "replace", mode);
  });
}

/** What is at `path` stays until the link takes its place. */
export function makeLink(root: string, app: string, path: string, target: string): Written {
  return withRecordLock(() => {
    const place = placeOf(path, true);
    clearDraft(place);
    const backup = prepare({ root, app }, path, place, `link ${target}`, "replace");
    mkdirSync(dirname(place), { recursive: true });
    symlinkSync(target, draftOf(place));
    renameSync(draftOf(place), place);
    return { changed: true, backup };
  });
}

/** Records a config that includes our file already, so that an undo finds it even after a symlink has changed. */
export function noteConfig(root: string, app: string, path: string): void {
  withRecordLock(() => {
    const place = placeOf(path);
    if (!findChange(place)) saveChange({ ...newChange(root, path, place), app });
  });
}
