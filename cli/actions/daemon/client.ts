// The client of the daemon's control socket.

import { statIfThere } from "../../../runtime/base/files.ts";
import { uid } from "../../../runtime/base/paths.ts";
import { error, Failure, fail } from "../../../runtime/base/problem.ts";
import { controlSocketPath, PROTOCOL_VERSION, type Request } from "../../../runtime/daemon/control-protocol.ts";
import { findRunningDaemon } from "../../../runtime/daemon/find-running-daemon.ts";
import { limitProcessTime } from "../../../runtime/system/process-time-limit.ts";
import { connectSocket, type SocketConnection } from "../../../runtime/system/sockets.ts";

const ANSWER_MS = 15_000;

export function daemonSocketPath(root: string): string {
  return findRunningDaemon(root)?.socket ?? controlSocketPath(root);
}

export function isOlderDaemonRunning(root: string): boolean {
  const record = findRunningDaemon(root);
  return record !== undefined && (record.protocol ?? 0) < PROTOCOL_VERSION;
}

export function failIfOlderDaemonRuns(root: string): void {
  const hint = "Fix what stops `hypricer build`, or switch theme with `hypricer use NAME`.";
  if (isOlderDaemonRunning(root)) fail("older-daemon", "The running daemon is from an older hypricer.", hint);
}

/** Sends a request, and gives each line of the answer to `onLine`. Returns undefined if no current daemon listens. */
export async function openDaemonRequest(
  root: string,
  request: Request,
  onLine: (line: Record<string, unknown>) => void,
  closed: () => void,
): Promise<SocketConnection | undefined> {
  const path = daemonSocketPath(root);
  if (statIfThere(path)?.uid !== uid() || isOlderDaemonRunning(root)) return undefined;
  const decoder = new TextDecoder();
  let rest = "";
  const data = (bytes: Buffer): void => {
    const lines = (rest + decoder.decode(bytes, { stream: true })).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) onLine(JSON.parse(line));
  };
  return connectSocket(path, { greeting: `${JSON.stringify(request)}\n`, data, closed }).catch(() => undefined);
}

/** Returns undefined if no daemon is running. `limit` does not count the time that the daemon waits for a CPU. */
export async function askDaemonIfRunning<T>(root: string, request: Request, limit = ANSWER_MS): Promise<T | undefined> {
  const { promise, resolve, reject } = Promise.withResolvers<T | undefined>();
  const onLine = ({ result, problems }: Record<string, unknown>): void =>
    Array.isArray(problems) ? reject(new Failure(problems)) : resolve(result as T);
  const connection = await openDaemonRequest(root, request, onLine, () => resolve(undefined));
  if (!connection) return undefined;
  const cancelLimit = limitProcessTime(findRunningDaemon(root)?.pid ?? 0, limit, () => {
    const message = `The daemon is running, but has not answered in ${limit / 1000} s.`;
    const hint = "The theme's logic may be stuck. `hypricer restart` replaces the daemon.";
    reject(new Failure([error("daemon-no-answer", message, hint)]));
  });
  return promise.finally(() => {
    cancelLimit();
    connection.close();
  });
}

/** Like `askDaemonIfRunning`, but fails if no daemon is running. */
export async function askDaemon<T>(root: string, request: Request): Promise<T> {
  failIfOlderDaemonRuns(root);
  const hint = "Start it with `hypricer start`, or build one with `hypricer build -p seiki`.";
  const answer = await askDaemonIfRunning<T>(root, request);
  return answer ?? fail("daemon-not-running", `No daemon is running for ${root}.`, hint);
}
