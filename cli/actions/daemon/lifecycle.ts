// Starting and stopping a root's daemon.

import { readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile, logFile, rootId } from "../../../runtime/base/paths.ts";
import { clip, fail, reason } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { runCommand } from "../../../runtime/system/commands.ts";
import { isLocked } from "../../../runtime/system/lock.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import { liveRecord, tryAsk } from "./client.ts";

const START_MS = 60_000;
const GRACE_MS = 3000;

async function until(done: () => boolean | Promise<boolean>, limit: number): Promise<boolean> {
  for (const start = performance.now(); !(await done()); await Bun.sleep(2 + (performance.now() - start) / 20)) {
    if (performance.now() - start > limit) return false;
  }
  return true;
}

/** The daemon is systemd's, so the next one should be too. */
export function serviceRuns(root: string): boolean {
  const pid = liveRecord(root)?.pid;
  return pid !== undefined && /\/hypricer\.service$/m.test(readIfThere(`/proc/${pid}/cgroup`) ?? "");
}

/** True if there was one. */
export async function stopDaemon(root: string): Promise<boolean> {
  if (!liveRecord(root) && !(await isLocked(rootId(root)))) return false;
  let pid: number | undefined;
  // One that has only just started has yet to say who it is.
  const found = await until(async () => {
    pid = liveRecord(root)?.pid ?? (await tryAsk<Status>(root, { command: "status" }))?.pid;
    return pid !== undefined || !(await isLocked(rootId(root)));
  }, 10_000);
  if (!found) fail("A daemon holds this root, and does not say its pid.", "End it by hand.");
  const identity = pid === undefined ? undefined : processIdentity(pid);
  if (pid === undefined || identity === undefined) return false;
  const target = pid;
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    try {
      if (processIdentity(target) === identity) process.kill(target, signal);
    } catch {
      // It has ended by itself.
    }
    // Its lock outlives it for a moment.
    const gone = async (): Promise<boolean> =>
      processIdentity(target) !== identity && (liveRecord(root) !== undefined || !(await isLocked(rootId(root))));
    if (await until(gone, GRACE_MS)) return true;
  }
  return processIdentity(target) !== identity || fail(`The daemon (pid ${target}) does not end.`);
}

/** Resolves once the daemon has written its files and told Hyprland. */
export async function startDaemon(root: string, service = false): Promise<Status> {
  const daemon = daemonFile(root);
  if (!statIfThere(daemon)) fail(`There is no daemon in ${root} yet.`, "Build one: hypricer build -p seiki");
  const viaService =
    service && (await runCommand("systemctl --user restart hypricer.service", 20_000)).failure === undefined;
  let child: Bun.Subprocess<"ignore", "ignore", "pipe"> | undefined;
  try {
    const env = { ...process.env, BUN_BE_BUN: undefined };
    child = viaService
      ? undefined
      : Bun.spawn([daemon, "--root", root], {
          cwd: "/",
          env,
          detached: true,
          stdin: "ignore",
          stdout: "ignore",
          stderr: "pipe",
        });
  } catch (thrown) {
    fail(`${daemon} cannot be started: ${reason(thrown)}.`, "Build it again.");
  }
  child?.unref();
  let status: Status | undefined;
  const ended = (): boolean => child !== undefined && (child.exitCode !== null || child.signalCode !== null);
  await until(async () => {
    status = await tryAsk<Status>(root, { command: "ready" }, START_MS);
    // It also ends at once if another daemon came first, and then that one answers.
    return status !== undefined || (ended() && !(await isLocked(rootId(root))));
  }, START_MS);
  if (status) {
    await child?.stderr.cancel();
    return status;
  }
  if (!ended()) child?.kill("SIGKILL");
  const said = (await child?.stderr.text())?.trim().split("\n").at(-1);
  return fail(`The daemon did not start${said ? `: ${clip(said, 400)}` : "."}`, `See ${logFile(root)}.`);
}

export async function ensureDaemon(root: string): Promise<{ status: Status; started: boolean }> {
  const running = await tryAsk<Status>(root, { command: "status" });
  return { status: running ?? (await startDaemon(root)), started: !running };
}

export async function restartDaemon(root: string): Promise<Status> {
  const service = serviceRuns(root);
  await stopDaemon(root);
  return startDaemon(root, service);
}
