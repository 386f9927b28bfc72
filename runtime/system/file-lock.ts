// File locks in the user's runtime folder. The kernel releases a lock when its holder exits, even after a crash.

import { closeSync, constants, ftruncateSync, openSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder } from "../base/files.ts";
import { fail, tryOrUndefined } from "../base/problem.ts";
import { libc } from "./libc.ts";

const [LOCK_EX, LOCK_NB, O_CLOEXEC] = [2, 4, 0o2000000];

/** Takes the lock and writes any `holder` to its file. Returns an unlock function, or undefined if the lock is held. */
export function tryLock(path: string, holder?: string): (() => void) | undefined {
  const { flock } = libc() ?? fail("libc-missing", "Files cannot be locked, because the C library cannot be loaded.");
  makePrivateFolder(dirname(path));
  const file = openSync(path, constants.O_RDWR | constants.O_CREAT | O_CLOEXEC, 0o600);
  if (flock(file, LOCK_EX | LOCK_NB) !== 0) return void closeSync(file);
  // On a full disk this fails, but the lock still holds.
  if (holder !== undefined) tryOrUndefined(() => ftruncateSync(file, writeSync(file, holder)));
  return () => closeSync(file);
}

/** Waits for the lock, and holds it while `work` runs. */
export async function withLock<T>(path: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  let unlock = tryLock(path);
  if (!unlock) onWait?.();
  for (; !unlock; unlock = tryLock(path)) await Bun.sleep(20);
  return work().finally(unlock);
}
