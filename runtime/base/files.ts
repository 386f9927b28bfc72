import {
  chmodSync,
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, errorMessage, fail, tryOrUndefined } from "./problem.ts";
import { MAX_DEPTH } from "./size-limits.ts";

export function readIfThere(path: string): string | undefined {
  return tryOrUndefined(() => readFileSync(path, "utf8"));
}

export function readJsonIfThere<T>(path: string): T | undefined {
  return tryOrUndefined(() => JSON.parse(readFileSync(path, "utf8")) ?? undefined);
}

export function listIfThere(folder: string): string[] {
  return tryOrUndefined(() => readdirSync(folder).sort()) ?? [];
}

export function statIfThere(path: string): Stats | undefined {
  return tryOrUndefined(() => statSync(path, { throwIfNoEntry: false }));
}

/** Whether anything is at `path`, even a symlink that leads nowhere. */
export function pathExists(path: string): boolean {
  return tryOrUndefined(() => lstatSync(path)) !== undefined;
}

/** Changes when a file's content does, and is the same by whichever path it is reached. */
export function fileStamp({ ino, size, mtimeMs, birthtimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${birthtimeMs}`;
}

/** Resolves every symlink in `path`, even if the final target does not exist yet. */
export function followLinks(path: string, depth = 0): string {
  const real = tryOrUndefined(() => realpathSync(path));
  if (real !== undefined) return real;
  if (dirname(path) === path || depth > MAX_DEPTH) return path;
  const folder = followLinks(dirname(path), depth);
  const target = tryOrUndefined(() => readlinkSync(path));
  return target === undefined ? join(folder, basename(path)) : followLinks(resolve(folder, target), depth + 1);
}

export function linkTarget(path: string): string | undefined {
  return tryOrUndefined(() =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined,
  );
}

export interface WriteOptions {
  /** By default a file keeps its mode, and a new one gets the usual one. */
  mode?: number;
  /** Flush the file to the disk, so that it survives a power cut. */
  durable?: boolean;
}

/** The temporary file for a write. Its name is fixed, so that killed writes leave only one, and hidden from globs. */
export function temporaryFileFor(target: string): string {
  return join(dirname(target), `.${basename(target)}.hypricer-draft`);
}

/** Sets the mode before writing, so that private text is never readable by others. */
export function writeTemporaryFile(
  target: string,
  content: string | Uint8Array,
  { mode, durable }: WriteOptions,
): void {
  const file = openSync(temporaryFileFor(target), "w", mode);
  try {
    if (mode !== undefined) fchmodSync(file, mode);
    writeFileSync(file, content);
    if (durable) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Writes the temporary file. Returns a function that renames it to `target`, even if that is a symlink. */
export function draftReplacement(
  target: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
  old = lstatSync(target, { throwIfNoEntry: false }),
): () => void {
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (thrown) {
      // If this fails too, the first error is still the one to report.
      tryOrUndefined(() => rmSync(temporaryFileFor(target), { force: true }));
      // An error of `write` names no file, and the others name the temporary file.
      throw Object.assign(thrown as Error, { path: target });
    }
  };
  if (!old) mkdirSync(dirname(target), { recursive: true });
  const mode = options.mode ?? (old?.isFile() ? old.mode & 0o777 : undefined);
  attempt(() => writeTemporaryFile(target, content, { ...options, mode }));
  return () => attempt(() => renameSync(temporaryFileFor(target), target));
}

/** Like `writeAtomically`, but a symlink at `target` becomes a file. */
export function replaceAtomically(target: string, content: string | Uint8Array, options?: WriteOptions): void {
  draftReplacement(target, content, options)();
}

/** Replaces a file so that a reader sees all of the old one or all of the new. A symlink stays a symlink. */
export function writeAtomically(path: string, content: string | Uint8Array, options?: WriteOptions): void {
  replaceAtomically(followLinks(path), content, options);
}

export function writeIfChanged(path: string, content: string, options?: WriteOptions): boolean {
  if (readIfThere(path) === content) return false;
  writeAtomically(path, content, options);
  return true;
}

/** The folder may be under /tmp, where another user could have made it first. */
export function makePrivateFolder(folder: string): void {
  if (!pathExists(folder)) mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stat = lstatSync(folder);
  if (!stat.isDirectory() || stat.uid !== process.getuid?.())
    fail(
      "runtime-folder-not-owned",
      `${folder} is not a folder of your own.`,
      "Set XDG_RUNTIME_DIR to a folder that you own.",
    );
  if ((stat.mode & 0o777) !== 0o700) chmodSync(folder, 0o700);
}

/** Why a write failed, in the user's terms. */
export function whyNotWritten(thrown: unknown): string {
  const code = errorCode(thrown);
  if (code === "ENOSPC" || code === "EDQUOT") return "the disk is full";
  if (code === "EROFS") return "it is on a read-only file system";
  if (code === "EACCES" || code === "EPERM") return "it is read-only for you";
  return errorMessage(thrown);
}

/** Reads a file with one character for each byte. Pipes and devices are not read, because they could block. */
export function readLatin1IfThere(path: string): string | undefined {
  return tryOrUndefined(() => (statIfThere(path)?.isFile() ? readFileSync(path, "latin1") : undefined));
}

/** Creates a folder that git ignores. */
export function makeGitIgnoredFolder(folder: string): void {
  const file = join(folder, ".gitignore");
  if (!statIfThere(file)) writeAtomically(file, "# hypricer writes this folder for this machine.\n*\n");
}

/** Removes `folder` and its parents while they are empty and `mayRemove` allows it. */
export function removeEmptyFolders(folder: string, mayRemove: (folder: string) => boolean): void {
  try {
    for (let each = folder; mayRemove(each); each = dirname(each)) if (statIfThere(each)) rmdirSync(each);
  } catch {
    // The folder is not empty.
  }
}

/** Returns the paths of the entries of `folder`, starting with the one that changed last. */
export function pathsNewestFirst(folder: string): string[] {
  const changedAt = (path: string): number => statIfThere(path)?.mtimeMs ?? 0;
  const paths = listIfThere(folder).map((name) => join(folder, name));
  return paths.sort((a, b) => changedAt(b) - changedAt(a));
}

/** Removes all but the `count` entries of `folder` that changed last. */
export function deleteOldestFiles(folder: string, count: number): void {
  for (const old of pathsNewestFirst(folder).slice(count)) rmSync(old, { recursive: true, force: true });
}
