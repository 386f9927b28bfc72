// Writing a file that belongs to the user.

import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import {
  draftReplacement,
  followLinks,
  readLatin1IfThere,
  statIfThere,
  temporaryFileFor,
  writeAtomically,
  writeTemporaryFile,
} from "./files.ts";
import { freeLater } from "./free-later.ts";
import { errorCode } from "./problem.ts";

/** A rename would replace a file whatever its mode, so the mode is checked first. */
export function throwIfReadOnly(path: string): void {
  const stat = statIfThere(path);
  if (stat && !stat.isFile()) throw new Error("it is not a regular file");
  const target = followLinks(path);
  if (stat && (stat.mode & 0o200) === 0)
    throw new Error(target === path ? "it is read-only" : `it leads to ${target}, which is read-only`);
  const folder = dirname(target);
  try {
    accessSync(folder, constants.W_OK);
  } catch (thrown) {
    if (errorCode(thrown) !== "ENOENT") throw new Error(`its folder, ${folder}, is read-only`);
  }
}

/** Like `writeAtomically`, but it refuses a read-only file, and a file with hard links stays one file. */
export function writeUserFile(path: string, content: string | Uint8Array, modeIfNew?: number): void {
  const target = followLinks(path);
  throwIfReadOnly(path);
  cleanUpKilledWrite(target);
  const stat = statIfThere(target);
  if (stat && stat.nlink > 1) writeInPlace(target, Buffer.from(content));
  else writeAtomically(target, content, { mode: stat ? undefined : modeIfNew });
}

/** Prepares to replace one of the files that change with every palette. Returns a function that replaces it. */
export function draftGeneratedFile(path: string, text: string, mode?: number): () => void {
  const stat = lstatSync(path, { throwIfNoEntry: false });
  if (!stat?.isFile() || stat.nlink > 1 || (stat.mode & 0o200) === 0) return () => writeUserFile(path, text, mode);
  freeLater(path);
  return draftReplacement(path, text, { mode }, stat);
}

export function rewriteGeneratedFile(path: string, text: string): void {
  draftGeneratedFile(path, text)();
}

/**
 * One write covers all of the old text, so a kill cannot leave a mix of the two. At worst it leaves empty lines
 * at the end, which `cleanUpKilledWrite` cuts off.
 */
function writeInPlace(target: string, content: Buffer): void {
  const old = readFileSync(target);
  const padded = Buffer.concat([content, Buffer.alloc(Math.max(old.length - content.length, 0), "\n")]);
  const file = openSync(target, "r+");
  const put = (bytes: Buffer, size: number): void => {
    for (let at = 0; at < bytes.length; ) at += writeSync(file, bytes, at, bytes.length - at, at);
    ftruncateSync(file, size);
    fsyncSync(file);
  };
  try {
    // It also shows that the disk has room, before the file is touched.
    writeTemporaryFile(target, content, { mode: 0o600 });
    try {
      put(padded, content.length);
    } catch (thrown) {
      put(old, old.length);
      throw thrown;
    }
  } finally {
    closeSync(file);
    rmSync(temporaryFileFor(target), { force: true });
  }
}

/** Cleans up after a write that was killed. */
export function cleanUpKilledWrite(target: string): void {
  const temporary = readLatin1IfThere(temporaryFileFor(target));
  const content = temporary && (statIfThere(target)?.nlink ?? 0) > 1 ? readLatin1IfThere(target) : undefined;
  if (temporary && content?.startsWith(temporary) && /^\n+$/.test(content.slice(temporary.length)))
    truncateSync(target, temporary.length);
  rmSync(temporaryFileFor(target), { force: true });
}
