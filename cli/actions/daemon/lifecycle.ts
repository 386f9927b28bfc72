// Starting and stopping a root's daemon.

import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile, logFile } from "../../../runtime/base/paths.ts";
import { clip, fail, reason } from "../../../runtime/base/problem.ts";
import { until } from "../../../runtime/base/waiting.ts";
import { restoreBinary } from "../../../runtime/daemon/built.ts";
import { isOfAnotherLogin } from "../../../runtime/daemon/claim.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { daemonOf } from "../../../runtime/daemon/record.ts";
import { endProcess } from "../../../runtime/system/processes.ts";
import { isSupervised, restartService } from "../../../runtime/system/service.ts";
import { olderDaemonRuns, tryAsk } from "./client.ts";

const START_MS = 120_000;

/** Whether systemd runs the daemon. If so, it should start the next one too. */
export function serviceRuns(root: string): boolean {
  const record = daemonOf(root);
  return record !== undefined && isSupervised(record.pid);
}

/** Returns whether a daemon was running. */
export async function stopDaemon(root: string): Promise<boolean> {
  const record = daemonOf(root);
  return (
    record !== undefined &&
    ((await endProcess(record)) || fail("daemon-stop-failed", `The daemon (pid ${record.pid}) could not be stopped.`))
  );
}

/** Resolves once the daemon has written its files and told Hyprland. */
export async function startDaemon(root: string, service = false): Promise<Status> {
  const daemon = daemonFile(root);
  if (!statIfThere(daemon))
    fail("daemon-not-built", `There is no daemon in ${root} yet.`, "Build one: hypricer build -p seiki");
  const viaService = await restartService(root, service);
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
    fail("daemon-start-failed", `${daemon} cannot be started: ${reason(thrown)}.`, "Build it again.");
  }
  child?.unref();
  let status: Status | undefined;
  const ended = (): boolean => child !== undefined && (child.exitCode !== null || child.signalCode !== null);
  await until(async () => {
    status = await tryAsk<Status>(root, { command: "ready" }, START_MS);
    // The child also exits at once if another daemon started first, and then that one answers.
    return status !== undefined || olderDaemonRuns(root) || (ended() && !daemonOf(root));
  }, START_MS);
  if (status || olderDaemonRuns(root)) {
    await child?.stderr.cancel();
    return status ?? fail("daemon-out-of-date", "The daemon is from an older hypricer.", "Run `hypricer build`.");
  }
  if (!ended()) child?.kill("SIGKILL");
  const lastLine = (await child?.stderr.text())?.trim().split("\n").at(-1);
  return fail(
    "daemon-start-failed",
    `The daemon did not start${lastLine ? `: ${clip(lastLine, 400)}` : "."}`,
    `See ${logFile(root)}.`,
  );
}

/** Starts the daemon unless it is running already. One that belongs to another login is restarted. */
export async function ensureDaemon(root: string): Promise<Status> {
  const record = daemonOf(root);
  const running = await tryAsk<Status>(root, { command: "status" });
  if (!record || !running) return running ?? startDaemon(root);
  const instance = running.hyprland?.instance;
  const stylesThisSession = instance !== undefined && instance === process.env.HYPRLAND_INSTANCE_SIGNATURE;
  return (await isOfAnotherLogin(record, stylesThisSession)) ? restartDaemon(root) : running;
}

export async function restartDaemon(root: string): Promise<Status> {
  const [record, service] = [daemonOf(root), serviceRuns(root)];
  if (record) restoreBinary(root, record.pid);
  await stopDaemon(root);
  return startDaemon(root, service);
}
