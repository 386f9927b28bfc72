// Talks to a root's daemon.

import { statIfThere } from "../../../runtime/base/files.ts";
import { uid } from "../../../runtime/base/paths.ts";
import { error, Failure, fail } from "../../../runtime/base/problem.ts";
import { controlSocket, type Request } from "../../../runtime/daemon/protocol.ts";
import { daemonOf } from "../../../runtime/daemon/record.ts";
import { type Connection, connect } from "../../../runtime/system/sockets.ts";
import { limitOwnTime } from "../../../runtime/system/time-limit.ts";
import { ANSWER_MS } from "./quick-send.ts";

export function silence(limit = ANSWER_MS): Failure {
  const message = `The daemon runs, but has not answered in ${limit / 1000} s.`;
  return new Failure([
    error("TODO", message, "Its logic may be waiting for something. `hypricer restart` replaces it."),
  ]);
}

export function socketOf(root: string): string {
  return daemonOf(root)?.socket ?? controlSocket(root);
}

/** Nothing if no daemon listens. `onLine` gets each line, parsed. */
export async function converse(
  root: string,
  request: Request,
  onLine: (line: Record<string, unknown>) => void,
  closed: () => void,
): Promise<Connection | undefined> {
  const path = socketOf(root);
  if (statIfThere(path)?.uid !== uid()) return undefined;
  const decoder = new TextDecoder();
  let rest = "";
  const data = (bytes: Buffer): void => {
    const lines = (rest + decoder.decode(bytes, { stream: true })).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) onLine(JSON.parse(line));
  };
  return connect(path, { greeting: `${JSON.stringify(request)}\n`, data, closed }).catch(() => undefined);
}

/** Nothing if no daemon runs. `limit` does not count the time in which the daemon waits for a CPU. */
export async function tryAsk<T>(root: string, request: Request, limit = ANSWER_MS): Promise<T | undefined> {
  const { promise, resolve, reject } = Promise.withResolvers<T | undefined>();
  const onLine = ({ result, problems }: Record<string, unknown>): void =>
    Array.isArray(problems) ? reject(new Failure(problems)) : resolve(result as T);
  const connection = await converse(root, request, onLine, () => resolve(undefined));
  if (!connection) return undefined;
  const cancelLimit = limitOwnTime(daemonOf(root)?.pid ?? 0, limit, () => reject(silence(limit)));
  return promise.finally(() => {
    cancelLimit();
    connection.close();
  });
}

export function notRunning(root: string): never {
  fail(
    "TODO",
    `No daemon is running for ${root}.`,
    "Start it with `hypricer start`, or build one with `hypricer build -p seiki`.",
  );
}

export async function ask<T>(root: string, request: Request): Promise<T> {
  return (await tryAsk<T>(root, request)) ?? notRunning(root);
}
