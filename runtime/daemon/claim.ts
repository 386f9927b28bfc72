// Takes a root's daemon lock. The daemon of a newer login replaces an older one, and systemd's replaces any other.

import { join } from "node:path";
import { fail } from "../base/problem.ts";
import { until } from "../base/waiting.ts";
import { socketOf } from "../system/dbus/address.ts";
import { candidates, type Instance, isNested, ownInstance } from "../system/hyprland/instance.ts";
import { tryLock } from "../system/lock.ts";
import { endProcess, environmentOf } from "../system/processes.ts";
import { isSupervised } from "../system/service.ts";
import { connect } from "../system/sockets.ts";
import { type DaemonRecord, daemonOf, lockFile } from "./record.ts";

/** A lock is freed a moment after its holder has ended. */
const FREED_MS = 10_000;

async function listens(path: string): Promise<boolean> {
  const connection = await connect(path, { data() {}, closed() {} }).catch(() => undefined);
  connection?.close();
  return connection !== undefined;
}

const runs = ({ folder }: Instance): Promise<boolean> => listens(join(folder, ".socket2.sock"));

/**
 * Whether the daemon cannot serve this process's login, because it uses another bus or styles another Hyprland. A daemon
 * whose Hyprland has ended finds the next one by itself.
 */
export async function isOfAnotherLogin({ pid }: DaemonRecord, stylesThisSession = false): Promise<boolean> {
  const [theirs, own] = [environmentOf(pid), ownInstance()];
  if (!theirs || (own && isNested(own))) return false;
  const [ourBus, theirBus] = [socketOf("session"), socketOf("session", theirs)];
  const newBus = ourBus !== theirBus && (await listens(ourBus));
  if (newBus && !(await listens(theirBus))) return true;
  if (!own || own.signature === theirs.HYPRLAND_INSTANCE_SIGNATURE || !(await runs(own))) return false;
  const others = stylesThisSession ? [] : candidates().filter(({ signature }) => signature !== own.signature);
  return newBus || (await Promise.all(others.map(runs))).includes(true);
}

function alreadyRunning(root: string): never {
  fail("daemon-already-running", `A daemon is already running for ${root}.`, "To replace it: hypricer restart");
}

/** Returns the function that frees the lock. */
export async function claimRoot(root: string, record: DaemonRecord, mayReplace: boolean): Promise<() => void> {
  let unlock: (() => void) | undefined;
  await until(async () => {
    const holder = daemonOf(root);
    if (holder) {
      const stronger = isSupervised(process.pid) && !isSupervised(holder.pid);
      if (!mayReplace || !(stronger || (await isOfAnotherLogin(holder)))) alreadyRunning(root);
      await endProcess(holder);
    }
    unlock = tryLock(lockFile(root), JSON.stringify(record));
    return unlock !== undefined;
  }, FREED_MS);
  return unlock ?? alreadyRunning(root);
}
