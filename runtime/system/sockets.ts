import type { Socket } from "bun";

/** Buffers data until the socket can take it, and keeps its order. Call `drain` from the socket's drain handler. */
export class BufferedSocketWriter {
  private waiting: Buffer = Buffer.alloc(0);

  constructor(private readonly socket: Socket<unknown>) {}

  get backlog(): number {
    return this.waiting.length;
  }

  send(data: string | Buffer): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    const stalled = this.waiting.length > 0;
    this.waiting = stalled ? Buffer.concat([this.waiting, bytes]) : bytes;
    if (!stalled) this.drain();
  }

  drain(): void {
    if (this.waiting.length > 0) this.waiting = this.waiting.subarray(Math.max(this.socket.write(this.waiting), 0));
  }
}

export interface SocketConnection {
  send(data: string | Buffer): void;
  close(): void;
}

export interface SocketHandlers {
  /** Sent as soon as the connection is made. */
  greeting?: string;
  data(bytes: Buffer): void;
  closed(): void;
}

/** Rejects if nothing listens at `path`. Otherwise `peer.closed` is called once, whichever side closes. */
export async function connectSocket(path: string, peer: SocketHandlers): Promise<SocketConnection> {
  let sender: BufferedSocketWriter | undefined;
  const socket = await Bun.connect({
    unix: path,
    socket: {
      open(opened) {
        sender = new BufferedSocketWriter(opened);
        if (peer.greeting) sender.send(peer.greeting);
      },
      data: (_, bytes) => peer.data(bytes),
      drain: () => sender?.drain(),
      close: () => sender && peer.closed(),
      error: (failed) => failed.terminate(),
    },
  });
  return { send: (data) => sender?.send(data), close: () => socket.terminate() };
}

/** Runs `listen` with a umask that makes the socket file private from the moment it is created. */
export function withPrivateUmask<T>(listen: () => T): T {
  const mask = process.umask(0o177);
  try {
    return listen();
  } finally {
    process.umask(mask);
  }
}
