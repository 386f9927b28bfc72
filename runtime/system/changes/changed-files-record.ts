// The record of every file and link outside the root that hypricer has changed. Each path has one entry, which is saved
// before the change is made. The record is in the user's state folder, so it survives if the root is deleted.

import { lstatSync, mkdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  fileStamp,
  followLinks,
  linkTarget,
  listIfThere,
  makeGitIgnoredFolder,
  readJsonIfThere,
  readLatin1IfThere,
  removeEmptyFolders,
  statIfThere,
  writeAtomically,
} from "../../base/files.ts";
import { expandHome, home, runtimeFolder, shortenHome, stateHome } from "../../base/paths.ts";
import { fail } from "../../base/problem.ts";
import { tryLock } from "../file-lock.ts";

const VERSION = 1;
const LOCK_WAIT_MS = 5000;

export interface Backup {
  file: string;
  /** True if we replaced this text. Otherwise we only added to it, or changed a setting in it. */
  replaced?: boolean;
  /** An earlier release made the backup, and did not record why. */
  migrated?: boolean;
}

/** By key. A key that the file did not have has no `theirs`, and one that was removed has no `ours`. */
export type ChangedSettings = Record<string, { theirs?: unknown; ours?: unknown }>;

export interface ChangeEntry {
  /** The name of the entry's file, and of the folder of its backups. */
  id: string;
  /** The real path of the file. For one of our links, the path of the link itself. */
  path: string;
  /** The path that the app uses for the file, which may go through symlinks. */
  via: string;
  root: string;
  /** The app for which `setup` changed it. */
  app?: string;
  /** The output that writes the whole file. `setup` does not touch the file while the profile has that output. */
  output?: string;
  /** The file contains an output's text, even if `setup` has added to it since. An undo restores the whole file. */
  holdsOutput?: boolean;
  isLink?: boolean;
  /** The daemon rewrites the whole file for each palette, and does not record each text. */
  generated?: boolean;
  /** The file did not exist before. Undefined if that is not known. */
  created?: boolean;
  /** The highest parent folder that hypricer created. */
  madeFolder?: string;
  /** The single settings that `setup` has changed, for a file that its program rewrites as a whole. */
  settings?: ChangedSettings;
  /** Oldest first. The last one may be missing, if the change failed. */
  backups: Backup[];
  /** The `fingerprintOf` our last write, and of the write before it, in case the last one failed. */
  ours: string[];
}

export function recordFolder(): string {
  return join(stateHome(), "hypricer");
}

const entriesFolder = (): string => join(recordFolder(), "changes");
const entryFile = (id: string): string => join(entriesFolder(), `${id}.json`);

/** Only the user can read the folder, and git ignores it. */
export function makeRecordFolder(name = ""): string {
  const folder = join(recordFolder(), name);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  makeGitIgnoredFolder(recordFolder());
  return folder;
}

/** Removes leftover temporary files and empty folders from the record's folder. */
export function tidyRecordFolder(): void {
  const folders = [entriesFolder(), join(recordFolder(), "backups")];
  for (const folder of [...folders, recordFolder()])
    for (const name of listIfThere(folder)) if (name.endsWith(".hypricer-draft")) rmSync(join(folder, name));
  for (const folder of folders) removeEmptyFolders(folder, (each) => each === folder);
  if (listIfThere(recordFolder()).some((name) => name !== ".gitignore")) return;
  rmSync(join(recordFolder(), ".gitignore"), { force: true });
  removeEmptyFolders(recordFolder(), (each) => each === recordFolder() || each.startsWith(join(home(), ".local")));
}

let isLocked = false;

/** Commands and the daemons of all roots share the record. Each holds this lock only for a few writes. */
export function withRecordLock<T>(work: () => T): T {
  if (isLocked) return work();
  const [lock, began] = [join(runtimeFolder(), "record.lock"), performance.now()];
  let unlock = tryLock(lock);
  for (; !unlock; unlock = tryLock(lock)) {
    if (performance.now() - began > LOCK_WAIT_MS)
      throw new Error("another hypricer process has locked the record of changes");
    Bun.sleepSync(2);
  }
  isLocked = true;
  try {
    return work();
  } finally {
    isLocked = false;
    unlock();
  }
}

/** True for a symlink like those that `setup` creates, to an app's file in any root. */
export function isOurAppSymlink(path: string): boolean {
  return /(?:^|\/)live\/apps\/[^/]+$/.test(linkTarget(path) ?? "");
}

/** Returns the path that a write to `path` changes. Symlinks are followed, except our own. */
export function resolveWriteTarget(path: string, isLink = false): string {
  return isLink || isOurAppSymlink(path) ? join(followLinks(dirname(path)), basename(path)) : followLinks(path);
}

export function digestOf(content: string | Uint8Array): string {
  return Bun.hash(content).toString(36);
}

/** Returns a short text that identifies a file's content or a link's target, or undefined if neither exists. */
export function fileFingerprint(place: string): string | undefined {
  const target = linkTarget(place);
  if (target !== undefined) return `link ${target}`;
  const content = readLatin1IfThere(place);
  return content === undefined ? undefined : digestOf(Buffer.from(content, "latin1"));
}

/** True if the file still contains what we last wrote. */
export function isUnchangedSinceOurWrite({ path, ours, generated }: ChangeEntry): boolean {
  const now = fileFingerprint(path);
  return now !== undefined && (generated === true || ours.includes(now));
}

/** Only the root that made a change may write or undo it, for as long as that root exists. */
export function belongsToAnotherRoot(entry: { root?: string }, root: string): boolean {
  return (
    entry.root !== undefined &&
    entry.root !== root &&
    followLinks(entry.root) !== followLinks(root) &&
    !!statIfThere(entry.root)
  );
}

/** Writes the home folder as `~`, so that the path stays valid if the home folder moves. */
export function pathWithTilde(path: string): string {
  const real = followLinks(home());
  return path.startsWith(`${real}/`) ? `~${path.slice(real.length)}` : shortenHome(path);
}

export function entryIdOf(place: string): string {
  return `${basename(place).replace(/^\./, "").slice(0, 60)}-${digestOf(pathWithTilde(place))}`;
}

function withPaths(change: ChangeEntry, spell: (path: string) => string): ChangeEntry {
  const { path, via, root, madeFolder, backups } = change;
  return {
    ...change,
    path: spell(path),
    via: spell(via),
    root: spell(root),
    madeFolder: madeFolder && spell(madeFolder),
    backups: backups.map((backup) => ({ ...backup, file: spell(backup.file) })),
  };
}

/** An entry that cannot be read is ignored. Its file is then treated as the user's, and is backed up. */
function readEntry(id: string): ChangeEntry | undefined {
  const { version = 0, ...stored } = readJsonIfThere<ChangeEntry & { version?: number }>(entryFile(id)) ?? {};
  if (version > VERSION)
    fail("newer-format", "A newer hypricer wrote this record of a changed file.", "Upgrade hypricer.", {
      file: entryFile(id),
    });
  if (version < VERSION) return undefined;
  const change = withPaths({ ...(stored as ChangeEntry), id }, expandHome);
  // The user may have moved the file and left a symlink, as Stow does, or moved the folder that a symlink leads to.
  const path = resolveWriteTarget(change.path, change.isLink);
  if (change.via === change.path || lstatSync(path, { throwIfNoEntry: false })) return { ...change, path };
  const moved = { ...change, path: resolveWriteTarget(change.via, change.isLink) };
  return isUnchangedSinceOurWrite(moved) ? moved : { ...change, path };
}

function entryIds(): string[] {
  return listIfThere(entriesFolder()).flatMap((name) => /^(.*)\.json$/s.exec(name)?.[1] ?? []);
}

export function readChangeEntries(): ChangeEntry[] {
  return entryIds().flatMap((id) => readEntry(id) ?? []);
}

/** Faster than `readChangeEntries`, because it follows no symlinks. */
export function createdFolders(): string[] {
  return entryIds()
    .flatMap((id) => readJsonIfThere<ChangeEntry>(entryFile(id))?.madeFolder ?? [])
    .map(expandHome);
}

export function findChangeEntry(place: string): ChangeEntry | undefined {
  const usual = readEntry(entryIdOf(place));
  if (usual?.path === place) return usual;
  // If the file was moved here, its entry has another name.
  return lstatSync(place, { throwIfNoEntry: false }) && readChangeEntries().find(({ path }) => path === place);
}

/** Changes whenever the entry is saved. */
export function entryStamp(id: string): string | undefined {
  const stat = statIfThere(entryFile(id));
  return stat && fileStamp(stat);
}

/** With `durable`, the entry is on the disk when this returns. */
export function saveChangeEntry(change: ChangeEntry, durable = false): void {
  const { id, ...stored } = withPaths(change, pathWithTilde);
  makeRecordFolder("changes");
  const text = `${JSON.stringify({ version: VERSION, ...stored }, null, 2)}\n`;
  writeAtomically(entryFile(id), text, { mode: 0o600, durable });
}

export function deleteChangeEntry({ id }: ChangeEntry): void {
  rmSync(entryFile(id), { force: true });
}
