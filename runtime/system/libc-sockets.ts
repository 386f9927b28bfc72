// Connections made by libc, and read as a file is. Bun's own have two faults for a daemon. For as long as one is open,
// Bun wakes every second to keep its HTTP server's clock. And the first write waits for the next turn of the event loop,
// while Hyprland, having accepted, stands still.

import { closeSync, lstatSync, rmSync, writeSync } from "node:fs";
import { errorOf, libc } from "./libc.ts";
import { type Connection, connect, type Peer } from "./sockets.ts";
import { pump } from "./streams.ts";

const [AF_UNIX, SOCK_STREAM, SOCK_NONBLOCK, SOCK_CLOEXEC, SHUT_RDWR] = [1, 1, 0o4000, 0o2000000, 2];
const EAGAIN = 11;
const LONGEST_PATH = 107;
/** In characters. The kernel takes that much in one write. */
const LONGEST_GREETING = 32_768;

/** A program listens there, and has not yet accepted those who came before. Bun calls that a refusal. */
export class QueueFull extends Error {
  constructor() {
    super("it is too busy to take a connection");
  }
}

function open(path: string): number | undefined {
  const c = libc();
  const name = Buffer.from(path);
  if (!c || name.length > LONGEST_PATH) return undefined;
  const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), name]);
  const socket = c.socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (socket < 0) return undefined;
  const failure = errorOf(c, () => c.connect(socket, address, address.length));
  if (failure === 0) return socket;
  closeSync(socket);
  if (failure === EAGAIN) throw new QueueFull();
  return undefined;
}

/** As `connect`, for small messages: a peer that has left the kernel's whole buffer unread is hung up on. */
export async function connectByLibc(path: string, peer: Peer): Promise<Connection> {
  const socket = (peer.greeting?.length ?? 0) > LONGEST_GREETING ? undefined : open(path);
  // That one also says why a connection fails.
  if (socket === undefined) return connect(path, peer);
  let live = true;
  const close = (): void => {
    if (!live) return;
    live = false;
    libc()?.shutdown(socket, SHUT_RDWR);
  };
  const send = (data: string | Buffer): void => {
    const bytes = Buffer.from(data);
    try {
      if (live && writeSync(socket, bytes) < bytes.length) close();
    } catch {
      close();
    }
  };
  if (peer.greeting) send(peer.greeting);
  void pump(Bun.file(socket).stream(), (bytes) => live && peer.data(bytes)).done.then(() => {
    close();
    closeSync(socket);
    peer.closed();
  });
  return { send, close };
}

/** Makes way for a listener. It removes only a socket that nobody listens on, and throws for anything else. */
export async function clearDeadSocket(path: string): Promise<void> {
  const stat = lstatSync(path, { throwIfNoEntry: false });
  if (!stat) return;
  if (!stat.isSocket()) throw new Error(`${path} exists and is not a socket`);
  const taken = await connectByLibc(path, { data() {}, closed() {} }).then(
    (connection) => {
      connection.close();
      return true;
    },
    (thrown) => thrown instanceof QueueFull,
  );
  if (taken) throw new Error(`another program listens on ${path}`);
  rmSync(path);
}
