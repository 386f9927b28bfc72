// A lock on a file in the user's own runtime folder. The kernel frees it when its holder ends, however that happens.

import { closeSync, constants, ftruncateSync, openSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder } from "../base/files.ts";
import { fail } from "../base/problem.ts";
import { libc } from "./libc.ts";

const [LOCK_EX, LOCK_NB, O_CLOEXEC] = [2, 4, 0o2000000];

/** Returns the function that frees it, or nothing if another process holds it. The file then says `holder`. */
export function tryLock(path: string, holder = ""): (() => void) | undefined {
  const { flock } = libc() ?? fail("TODO", "The C library cannot be loaded, so nothing can be locked.");
  makePrivateFolder(dirname(path));
  const file = openSync(path, constants.O_RDWR | constants.O_CREAT | O_CLOEXEC, 0o600);
  if (flock(file, LOCK_EX | LOCK_NB) !== 0) return void closeSync(file);
  try {
    ftruncateSync(file, writeSync(file, holder));
  } catch {
    // On a full disk the lock still holds.
  }
  return () => closeSync(file);
}

/** Waits for the lock, and holds it while `work` runs. */
export async function withLock<T>(path: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  let unlock = tryLock(path);
  if (!unlock) onWait?.();
  for (; !unlock; unlock = tryLock(path)) await Bun.sleep(20);
  return work().finally(unlock);
}
