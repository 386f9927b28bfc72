// Unix sockets that are opened with libc and read like files. Bun's own sockets have two drawbacks for a daemon. While
// one is open, Bun wakes every second to update its HTTP server's clock. Also, the first write waits for the next turn
// of the event loop, and Hyprland blocks during that time.

import { closeSync, lstatSync, rmSync, writeSync } from "node:fs";
import { tryOrUndefined } from "../base/problem.ts";
import { errnoOfCall, libc } from "./libc.ts";
import { readStreamChunks } from "./read-stream.ts";
import { connectSocket, type SocketConnection, type SocketHandlers } from "./sockets.ts";

const [AF_UNIX, SOCK_STREAM, SOCK_NONBLOCK, SOCK_CLOEXEC, SHUT_RDWR] = [1, 1, 0o4000, 0o2000000, 2];
const EAGAIN = 11;
const MAX_PATH_BYTES = 107;
/** The kernel accepts this many characters in one write. */
const MAX_GREETING_LENGTH = 32_768;

/** A program is listening, but its queue of connections is full. Bun reports this as a refused connection. */
export class SocketQueueFullError extends Error {
  constructor() {
    super("the listening program is too busy to accept a connection");
  }
}

function open(path: string): number | undefined {
  const c = libc();
  const name = Buffer.from(path);
  if (!c || name.length > MAX_PATH_BYTES) return undefined;
  const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), name]);
  const socket = c.socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (socket < 0) return undefined;
  const failure = errnoOfCall(c, () => c.connect(socket, address, address.length));
  if (failure === 0) return socket;
  closeSync(socket);
  if (failure === EAGAIN) throw new SocketQueueFullError();
  return undefined;
}

/** Like `connectSocket`, but for small messages: the connection is closed if the kernel's send buffer is full. */
export async function connectWithLibc(path: string, peer: SocketHandlers): Promise<SocketConnection> {
  const socket = (peer.greeting?.length ?? 0) > MAX_GREETING_LENGTH ? undefined : open(path);
  // Bun's socket is the fallback. It also reports why a connection fails.
  if (socket === undefined) return connectSocket(path, peer);
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    libc()?.shutdown(socket, SHUT_RDWR);
  };
  const send = (data: string | Buffer): void => {
    const bytes = Buffer.from(data);
    if (isOpen && tryOrUndefined(() => writeSync(socket, bytes)) !== bytes.length) close();
  };
  if (peer.greeting) send(peer.greeting);
  void readStreamChunks(Bun.file(socket).stream(), (bytes) => isOpen && peer.data(bytes)).done.then(() => {
    close();
    closeSync(socket);
    peer.closed();
  });
  return { send, close };
}

/** Removes a socket file that nobody listens on. Throws if anything else is at `path`. */
export async function removeStaleSocket(path: string): Promise<void> {
  const stat = lstatSync(path, { throwIfNoEntry: false });
  if (!stat) return;
  if (!stat.isSocket()) throw new Error(`${path} exists and is not a socket`);
  const isInUse = await connectWithLibc(path, { data() {}, closed() {} }).then(
    (connection) => {
      connection.close();
      return true;
    },
    (thrown) => thrown instanceof SocketQueueFullError,
  );
  if (isInUse) throw new Error(`another program listens on ${path}`);
  rmSync(path);
}
