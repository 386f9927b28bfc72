// Starting and stopping a root's daemon.

import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile, logFile } from "../../../runtime/base/paths.ts";
import { clip, fail, reason } from "../../../runtime/base/problem.ts";
import { until } from "../../../runtime/base/waiting.ts";
import { restoreBinary } from "../../../runtime/daemon/built.ts";
import { isOfAnotherLogin } from "../../../runtime/daemon/claim.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { daemonOf } from "../../../runtime/daemon/record.ts";
import { endProcess, processIdentity } from "../../../runtime/system/processes.ts";
import { isSupervised, restartService } from "../../../runtime/system/service.ts";
import { tryAsk } from "./client.ts";

const START_MS = 120_000;

/** The daemon is systemd's, so the next one should be too. */
export function serviceRuns(root: string): boolean {
  const record = daemonOf(root);
  return record !== undefined && isSupervised(record.pid);
}

/** A daemon of 03b76a9 whose record has been deleted can only be asked. */
async function findDaemon(root: string): Promise<{ pid: number; identity: string } | undefined> {
  const pid = daemonOf(root)?.pid ?? (await tryAsk<Status>(root, { command: "status" }))?.pid;
  const identity = pid && processIdentity(pid);
  return pid && identity ? { pid, identity } : undefined;
}

/** True if there was one. */
export async function stopDaemon(root: string): Promise<boolean> {
  const record = await findDaemon(root);
  return (
    record !== undefined && ((await endProcess(record)) || fail("TODO", `The daemon (pid ${record.pid}) does not end.`))
  );
}

/** Resolves once the daemon has written its files and told Hyprland. */
export async function startDaemon(root: string, service = false): Promise<Status> {
  const daemon = daemonFile(root);
  if (!statIfThere(daemon)) fail("TODO", `There is no daemon in ${root} yet.`, "Build one: hypricer build -p seiki");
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
    fail("TODO", `${daemon} cannot be started: ${reason(thrown)}.`, "Build it again.");
  }
  child?.unref();
  let status: Status | undefined;
  const ended = (): boolean => child !== undefined && (child.exitCode !== null || child.signalCode !== null);
  await until(async () => {
    status = await tryAsk<Status>(root, { command: "ready" }, START_MS);
    // It also ends at once if another daemon came first, and then that one answers.
    return status !== undefined || (ended() && !daemonOf(root));
  }, START_MS);
  if (status) {
    await child?.stderr.cancel();
    return status;
  }
  if (!ended()) child?.kill("SIGKILL");
  const said = (await child?.stderr.text())?.trim().split("\n").at(-1);
  return fail("TODO", `The daemon did not start${said ? `: ${clip(said, 400)}` : "."}`, `See ${logFile(root)}.`);
}

export async function ensureDaemon(root: string): Promise<{ status: Status; started: boolean }> {
  const record = daemonOf(root);
  const running = await tryAsk<Status>(root, { command: "status" });
  const followsUs =
    running?.hyprland?.instance !== undefined && running.hyprland.instance === process.env.HYPRLAND_INSTANCE_SIGNATURE;
  if (record && running && (await isOfAnotherLogin(record, followsUs)))
    return { status: await restartDaemon(root), started: true };
  return { status: running ?? (await startDaemon(root)), started: !running };
}

export async function restartDaemon(root: string): Promise<Status> {
  const [record, service] = [await findDaemon(root), serviceRuns(root)];
  if (record) restoreBinary(root, record.pid);
  await stopDaemon(root);
  return startDaemon(root, service);
}
