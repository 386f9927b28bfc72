// The record of every file and link outside the root that hypricer has changed. It has one entry for each path, which
// is saved before the change is made. It is in the user's state folder, so it outlives live/ and the root itself.

import { lstatSync, mkdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  followLinks,
  linkTarget,
  listIfThere,
  makeIgnoredFolder,
  readBytesIfThere,
  readJsonIfThere,
  removeEmptyFolders,
  statIfThere,
  writeWhole,
} from "../../base/files.ts";
import { expandHome, home, runtimeFolder, shortenHome, stateHome } from "../../base/paths.ts";
import { fail } from "../../base/problem.ts";
import { tryLock } from "../lock.ts";

const VERSION = 1;
const LOCK_WAIT_MS = 5000;

export interface Backup {
  file: string;
  /** We replaced this text. Otherwise we only added to it, or changed a setting in it. */
  replaced?: boolean;
  /** An earlier release made it, and did not note why. */
  migrated?: boolean;
}

export interface Change {
  /** The name of its entry, and of the folder of its backups. */
  id: string;
  /** Where the file really is. For a link of ours, where the link is. */
  path: string;
  /** The path by which its app reaches it. */
  via: string;
  root: string;
  /** The app for which `setup` changed it. */
  app?: string;
  /** The output that writes all of it. `setup` leaves it alone for as long as the profile has that output. */
  output?: string;
  /** An output's text is in it, even if `setup` has added to that since. An undo restores the whole file. */
  holdsOutput?: boolean;
  isLink?: boolean;
  /** Nothing was there before. Not set where that is not known. */
  created?: boolean;
  /** The highest folder above it that hypricer made. */
  madeFolder?: string;
  /** Oldest first. The last one may be missing, if the change failed. */
  backups: Backup[];
  /** The `stateOf` what we last wrote, and of what we wrote before that, in case the last write failed. */
  ours: string[];
}

export function recordFolder(): string {
  return join(stateHome(), "hypricer");
}

const entriesFolder = (): string => join(recordFolder(), "changes");
const entryFile = (id: string): string => join(entriesFolder(), `${id}.json`);

/** Only the user can look into it, and git ignores it. */
export function makeRecordFolder(name = ""): string {
  const folder = join(recordFolder(), name);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  makeIgnoredFolder(recordFolder());
  return folder;
}

/** Removes as much of the record's folder as holds nothing. */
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

/** Commands and the daemons of all roots share the record. Each holds this only for a few writes. */
export function withRecordLock<T>(work: () => T): T {
  if (isLocked) return work();
  const [lock, began] = [join(runtimeFolder(), "record.lock"), performance.now()];
  let unlock = tryLock(lock);
  for (; !unlock; unlock = tryLock(lock)) {
    if (performance.now() - began > LOCK_WAIT_MS) throw new Error("another hypricer has locked the record of changes");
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

/** A symlink of the kind that `setup` makes, to an app's file in any root. */
export function isLinkToApp(path: string): boolean {
  return /(?:^|\/)live\/apps\/[^/]+$/.test(linkTarget(path) ?? "");
}

/** What a write to `path` changes. A symlink is written through, unless it is one of ours. */
export function placeOf(path: string, isLink = false): string {
  return isLink || isLinkToApp(path) ? join(followLinks(dirname(path)), basename(path)) : followLinks(path);
}

export function digestOf(content: string | Uint8Array): string {
  return Bun.hash(content).toString(36);
}

/** What is at a place now, as a short text. Nothing if there is neither a file nor a link. */
export function stateOf(place: string): string | undefined {
  const target = linkTarget(place);
  if (target !== undefined) return `link ${target}`;
  const content = readBytesIfThere(place);
  return content === undefined ? undefined : digestOf(Buffer.from(content, "latin1"));
}

/** It holds what we last wrote. */
export function isStillOurs({ path, ours }: Change): boolean {
  return ours.includes(stateOf(path) ?? "");
}

/** What a root changed is its own to write and to undo, for as long as that root exists. */
export function isOfAnotherRoot(entry: { root?: string }, root: string): boolean {
  return entry.root !== undefined && followLinks(entry.root) !== followLinks(root) && !!statIfThere(entry.root);
}

/** From `~`, so that it holds after the home has moved. */
export function portablePath(path: string): string {
  const real = followLinks(home());
  return path.startsWith(`${real}/`) ? `~${path.slice(real.length)}` : shortenHome(path);
}

export function idOf(place: string): string {
  return `${basename(place).replace(/^\./, "").slice(0, 60)}-${digestOf(portablePath(place))}`;
}

function withPaths(change: Change, spell: (path: string) => string): Change {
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

/** An entry that cannot be read counts as none. Its file is then taken for the user's, and is backed up. */
function readEntry(id: string): Change | undefined {
  const { version = 0, ...stored } = readJsonIfThere<Change & { version?: number }>(entryFile(id)) ?? {};
  if (version > VERSION)
    fail("TODO", "A newer hypricer wrote this file.", "Upgrade hypricer.", { file: entryFile(id) });
  if (version < VERSION) return undefined;
  const change = withPaths({ ...(stored as Change), id }, expandHome);
  // The user may have moved it since, and left a symlink as Stow does, or moved the folder that a symlink leads to.
  const path = placeOf(change.path, change.isLink);
  if (change.via === change.path || lstatSync(path, { throwIfNoEntry: false })) return { ...change, path };
  const moved = { ...change, path: placeOf(change.via, change.isLink) };
  return isStillOurs(moved) ? moved : { ...change, path };
}

function entryIds(): string[] {
  return listIfThere(entriesFolder()).flatMap((name) => /^(.*)\.json$/s.exec(name)?.[1] ?? []);
}

export function readChanges(): Change[] {
  return entryIds().flatMap((id) => readEntry(id) ?? []);
}

/** Quicker than `readChanges`, since it follows no symlinks. */
export function madeFolders(): string[] {
  return entryIds()
    .flatMap((id) => readJsonIfThere<Change>(entryFile(id))?.madeFolder ?? [])
    .map(expandHome);
}

export function findChange(place: string): Change | undefined {
  const usual = readEntry(idOf(place));
  if (usual?.path === place) return usual;
  // A file that has been moved here has its entry under another name.
  return lstatSync(place, { throwIfNoEntry: false }) && readChanges().find(({ path }) => path === place);
}

/** With `durable`, it is on the disk when this returns. */
export function saveChange(change: Change, durable = false): void {
  const { id, ...stored } = withPaths(change, portablePath);
  makeRecordFolder("changes");
  writeWhole(entryFile(id), `${JSON.stringify({ version: VERSION, ...stored }, null, 2)}\n`, { mode: 0o600, durable });
}

export function deleteChange({ id }: Change): void {
  rmSync(entryFile(id), { force: true });
}
