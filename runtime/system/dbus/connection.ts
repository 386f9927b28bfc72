// One connection to a D-Bus. It matches calls to their replies, and limits how long a call may take.

import { Duplex } from "node:stream";
import { createConnection, type DBusConnection, type Message, messageType } from "dbus-native";
import { connectWithLibc } from "../libc-sockets.ts";
import { TimeoutError } from "../process-time-limit.ts";

/** In a body that is received, dictionaries are objects and variants are plain values. */
export type { Message };

const NO_REPLY_EXPECTED = 1;
const CALL_TIMEOUT_MS = 3000;
const CLOSED = "the bus closed the connection";

/** The bus is not running, or has closed the connection. */
export class BusUnavailableError extends Error {}

export class BusConnection {
  private connection?: DBusConnection;
  private serial = 0;
  private readonly pendingCalls = new Map<number, (reply: Message | Error) => void>();

  constructor(
    private readonly onSignal?: (message: Message) => void,
    private readonly onClosed?: () => void,
  ) {}

  async open(path: string): Promise<void> {
    // The library gets our own socket, because Bun's would wake an idle daemon every second.
    const stream = new Duplex({
      read() {},
      write(bytes, _encoding, done) {
        socket.send(bytes);
        done();
      },
    });
    const data = (bytes: Buffer): void => void stream.push(Buffer.from(bytes));
    const socket = await connectWithLibc(path, { data, closed: () => stream.destroy() });
    this.connection = createConnection({ stream, authMethods: ["EXTERNAL"] })
      .on("message", (message) => this.dispatch(message))
      .on("error", () => this.close())
      .on("handlerError", () => this.close())
      .on("close", () => {
        socket.close();
        this.connection = undefined;
        for (const finish of this.pendingCalls.values()) finish(new BusUnavailableError(CLOSED));
        this.onClosed?.();
      });
  }

  close(): void {
    this.connection?.stream.destroy();
  }

  call(message: Message): Promise<unknown[]> {
    if (!this.connection) return Promise.reject(new BusUnavailableError(CLOSED));
    return new Promise((resolve, reject) => {
      const serial = this.send(messageType.methodCall, message);
      const finish = (reply: Message | Error): void => {
        clearTimeout(timer);
        this.pendingCalls.delete(serial);
        if (reply instanceof Error) reject(reply);
        else if (reply.type === messageType.error)
          reject(Object.assign(new Error(String(reply.body?.[0] ?? reply.errorName)), { name: reply.errorName }));
        else resolve(reply.body ?? []);
      };
      const timer = setTimeout(finish, CALL_TIMEOUT_MS, new TimeoutError(`${message.destination} did not answer`));
      this.pendingCalls.set(serial, finish);
    });
  }

  emit(signal: Message): void {
    this.send(messageType.signal, signal);
  }

  /** Returns the message's serial number. */
  private send(type: number, message: Message): number {
    const serial = ++this.serial;
    this.connection?.message({ ...message, type, serial });
    return serial;
  }

  private dispatch(message: Message): void {
    if (message.type === messageType.signal) this.onSignal?.(message);
    else if (message.type !== messageType.methodCall) this.pendingCalls.get(message.replySerial ?? 0)?.(message);
    else if (!((message.flags ?? 0) & NO_REPLY_EXPECTED)) {
      // Without an answer, tools that call every peer on the bus would wait for us.
      const errorName = "org.freedesktop.DBus.Error.UnknownMethod";
      this.send(messageType.error, { replySerial: message.serial, destination: message.sender, errorName });
    }
  }
}
