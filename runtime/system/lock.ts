// A lock that the kernel frees when its holder ends, however that happens: a name in the abstract socket namespace.
// Nothing is on disk, so nothing can go stale or be deleted from under it.

import { errorCode } from "../base/problem.ts";
import { connect } from "./sockets.ts";

/** Returns the function that frees it, or nothing if another process holds it. */
export function tryLock(name: string): (() => void) | undefined {
  try {
    const listener = Bun.listen({ unix: `\0${name}`, socket: { open: (socket) => socket.terminate(), data() {} } });
    listener.unref();
    return () => listener.stop(true);
  } catch (thrown) {
    if (errorCode(thrown) === "EADDRINUSE") return undefined;
    throw thrown;
  }
}

/** Without taking it, which could turn its rightful owner away. */
export async function isLocked(name: string): Promise<boolean> {
  const connection = await connect(`\0${name}`, { data() {}, closed() {} }).catch(() => undefined);
  connection?.close();
  return connection !== undefined;
}

/** Waits for the lock, and holds it while `work` runs. */
export async function withLock<T>(name: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  let unlock = tryLock(name);
  if (!unlock) onWait?.();
  for (; !unlock; unlock = tryLock(name)) await Bun.sleep(20);
  return work().finally(unlock);
}
