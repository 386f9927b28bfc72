// Takes a root's daemon lock. The daemon of a newer login replaces an older one, and systemd's replaces any other.

import { join } from "node:path";
import { fail } from "../base/problem.ts";
import { pollUntil } from "../base/waiting.ts";
import { busSocketPath } from "../system/dbus/socket-path.ts";
import { tryLock } from "../system/file-lock.ts";
import {
  type HyprlandInstance,
  instanceFromEnvironment,
  isNestedSession,
  listHyprlandInstances,
} from "../system/hyprland/find-and-query.ts";
import { environmentOf, terminateProcess } from "../system/processes.ts";
import { connectSocket } from "../system/sockets.ts";
import { isRunBySystemd } from "../system/systemd-service.ts";
import { type DaemonRecord, daemonLockPath, findRunningDaemon } from "./find-running-daemon.ts";

/** A lock is freed a moment after its holder has ended. */
const FREED_MS = 10_000;

async function listens(path: string): Promise<boolean> {
  const connection = await connectSocket(path, { data() {}, closed() {} }).catch(() => undefined);
  connection?.close();
  return connection !== undefined;
}

const runs = ({ folder }: HyprlandInstance): Promise<boolean> => listens(join(folder, ".socket2.sock"));

/**
 * Whether the daemon cannot serve this process's login, because it uses another bus or styles another Hyprland. A daemon
 * whose Hyprland has ended finds the next one by itself.
 */
export async function isOfAnotherLogin({ pid }: DaemonRecord, stylesThisSession = false): Promise<boolean> {
  const [theirs, own] = [environmentOf(pid), instanceFromEnvironment()];
  if (!theirs || (own && isNestedSession(own))) return false;
  const [ourBus, theirBus] = [busSocketPath("session"), busSocketPath("session", theirs)];
  const newBus = ourBus !== theirBus && (await listens(ourBus));
  if (newBus && !(await listens(theirBus))) return true;
  if (!own || own.signature === theirs.HYPRLAND_INSTANCE_SIGNATURE || !(await runs(own))) return false;
  const others = stylesThisSession
    ? []
    : listHyprlandInstances().filter(({ signature }) => signature !== own.signature);
  return newBus || (await Promise.all(others.map(runs))).includes(true);
}

function alreadyRunning(root: string): never {
  fail("daemon-already-running", `A daemon is already running for ${root}.`, "To replace it: hypricer restart");
}

/** Returns the function that frees the lock. */
export async function acquireDaemonLock(root: string, record: DaemonRecord, mayReplace: boolean): Promise<() => void> {
  let unlock: (() => void) | undefined;
  await pollUntil(async () => {
    const holder = findRunningDaemon(root);
    if (holder) {
      const stronger = isRunBySystemd(process.pid) && !isRunBySystemd(holder.pid);
      if (!mayReplace || !(stronger || (await isOfAnotherLogin(holder)))) alreadyRunning(root);
      await terminateProcess(holder);
    }
    unlock = tryLock(daemonLockPath(root), JSON.stringify(record));
    return unlock !== undefined;
  }, FREED_MS);
  return unlock ?? alreadyRunning(root);
}
