// `send KEY VALUE`, as a key bind runs it: most of its time would otherwise go into loading the command line.

import { findRoot } from "../../../runtime/base/paths.ts";
import type { Request, Sent } from "../../../runtime/daemon/protocol.ts";
import type { DaemonRecord } from "../../../runtime/daemon/record.ts";

export const ANSWER_MS = 15_000;

export interface Answer {
  result?: Sent;
  problems?: unknown;
}

/** There is nothing to say about it. */
export function wasHeard(sent: Sent, key: string): boolean {
  return (
    (sent.named === true || Object.hasOwn(sent.inputs, key)) &&
    !sent.strange &&
    sent.problems.every(({ code }) => code !== "write-failed")
  );
}

/** Nothing if it was not sent, because anything is out of the ordinary. An empty answer: the daemon gave none in time. */
export async function sendAtOnce(key: string, value: string): Promise<Answer | undefined> {
  const root = findRoot();
  const record: DaemonRecord | undefined = await Bun.file(`${root}/live/.state/daemon.json`)
    .json()
    .catch(() => undefined);
  const folder = process.env.XDG_RUNTIME_DIR;
  // In that folder, a socket can only be the user's own.
  if (record?.path !== root || !folder || !record.socket.startsWith(`${folder}/`)) return undefined;
  const request = `${JSON.stringify({ command: "send", key, value } satisfies Request)}\n`;
  if (request.length > 4096) return undefined;
  const { promise, resolve } = Promise.withResolvers<Answer | undefined>();
  const pieces: Buffer[] = [];
  const connection = await Bun.connect({
    unix: record.socket,
    socket: {
      open: (socket) => void socket.write(request),
      data(_, bytes) {
        pieces.push(Buffer.from(bytes));
        if (bytes.at(-1) === 10) resolve(JSON.parse(Buffer.concat(pieces).toString()));
      },
      close: () => resolve(undefined),
    },
  }).catch(() => undefined);
  if (!connection) return undefined;
  const timer = setTimeout(resolve, ANSWER_MS, {});
  return promise.finally(() => {
    clearTimeout(timer);
    connection.terminate();
  });
}
