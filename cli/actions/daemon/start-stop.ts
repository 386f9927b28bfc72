// Starting and stopping a root's daemon.

import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonBinary, logFile } from "../../../runtime/base/paths.ts";
import { errorMessage, fail, truncate } from "../../../runtime/base/problem.ts";
import { pollUntil } from "../../../runtime/base/waiting.ts";
import { isOfAnotherLogin } from "../../../runtime/daemon/acquire-lock.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { findRunningDaemon } from "../../../runtime/daemon/find-running-daemon.ts";
import { restoreDeletedBinary } from "../../../runtime/daemon/saved-build-info.ts";
import { terminateProcess } from "../../../runtime/system/processes.ts";
import { isRunBySystemd, restartService } from "../../../runtime/system/systemd-service.ts";
import { askDaemonIfRunning, failIfOlderDaemonRuns, isOlderDaemonRunning } from "./client.ts";

const START_MS = 120_000;

/** Whether systemd runs the daemon. If so, it should start the next one too. */
export function systemdRunsDaemon(root: string): boolean {
  const record = findRunningDaemon(root);
  return record !== undefined && isRunBySystemd(record.pid);
}

/** Returns whether a daemon was running. */
export async function stopDaemon(root: string): Promise<boolean> {
  const record = findRunningDaemon(root);
  if (!record) return false;
  if (await terminateProcess(record)) return true;
  return fail("daemon-stop-failed", `The daemon (pid ${record.pid}) could not be stopped.`);
}

function spawnDaemon(root: string): Bun.Subprocess<"ignore", "ignore", "pipe"> {
  const daemon = daemonBinary(root);
  const options = { cwd: "/", env: { ...process.env, BUN_BE_BUN: undefined }, detached: true };
  try {
    return Bun.spawn([daemon, "--root", root], { ...options, stdin: "ignore", stdout: "ignore", stderr: "pipe" });
  } catch (thrown) {
    fail("daemon-start-failed", `${daemon} cannot be started: ${errorMessage(thrown)}.`, "Build it again.");
  }
}

/** Resolves once the daemon has written its files and told Hyprland. */
export async function startDaemon(root: string, service = false): Promise<Status> {
  if (!statIfThere(daemonBinary(root)))
    fail("daemon-not-built", `There is no daemon in ${root} yet.`, "Build one: hypricer build -p seiki");
  const child = (await restartService(root, service)) ? undefined : spawnDaemon(root);
  child?.unref();
  let status: Status | undefined;
  const ended = (): boolean => child !== undefined && (child.exitCode !== null || child.signalCode !== null);
  await pollUntil(async () => {
    status = await askDaemonIfRunning<Status>(root, { command: "ready" }, START_MS);
    // The child also exits at once if another daemon started first, and then that one answers.
    return status !== undefined || isOlderDaemonRunning(root) || (ended() && !findRunningDaemon(root));
  }, START_MS);
  if (status || isOlderDaemonRunning(root)) await child?.stderr.cancel();
  if (status) return status;
  failIfOlderDaemonRuns(root);
  if (!ended()) child?.kill("SIGKILL");
  const lastLine = (await child?.stderr.text())?.trim().split("\n").at(-1);
  return fail(
    "daemon-start-failed",
    `The daemon did not start${lastLine ? `: ${truncate(lastLine, 400)}` : "."}`,
    `See ${logFile(root)}.`,
  );
}

/** Starts the daemon unless it is running already. One that belongs to another login is restarted. */
export async function ensureDaemon(root: string): Promise<Status> {
  failIfOlderDaemonRuns(root);
  const record = findRunningDaemon(root);
  const running = await askDaemonIfRunning<Status>(root, { command: "status" });
  if (!record || !running) return running ?? startDaemon(root);
  const instance = running.hyprland?.instance;
  const stylesThisSession = instance !== undefined && instance === process.env.HYPRLAND_INSTANCE_SIGNATURE;
  return (await isOfAnotherLogin(record, stylesThisSession)) ? restartDaemon(root) : running;
}

export async function restartDaemon(root: string): Promise<Status> {
  const [record, service] = [findRunningDaemon(root), systemdRunsDaemon(root)];
  if (record) restoreDeletedBinary(root, record.pid);
  await stopDaemon(root);
  return startDaemon(root, service);
}
