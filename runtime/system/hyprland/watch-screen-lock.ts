// Hyprland has no IPC event for a locked session, and screen lockers do not notify logind. Only the Wayland protocol
// hyprland-lock-notify-v1 reports it, so this file is a minimal Wayland client for that protocol.

import { connectSocket, type SocketConnection } from "../sockets.ts";

const NOTIFIER = "hyprland_lock_notifier_v1";
/** The ids that we give to the Wayland objects. */
const [DISPLAY, REGISTRY, MANAGER, NOTIFICATION] = [1, 2, 3, 4];
const [GET_REGISTRY, BIND, GET_NOTIFICATION] = [1, 0, 1];
const [GLOBAL, LOCKED] = [0, 0];
const HEADER = 8;

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}

function text(value: string): Buffer {
  return Buffer.concat([words(value.length + 1), Buffer.from(value)], 4 + Math.ceil((value.length + 1) / 4) * 4);
}

function message(object: number, opcode: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([words(object, ((HEADER + body.length) << 16) | opcode), body]);
}

interface LockListener {
  /** Hyprland supports the protocol, so `changed` will be called from now on. */
  listening(): void;
  changed(locked: boolean): void;
  closed(): void;
}

/** Rejects if nothing listens at `socket`. */
export async function watchScreenLock(socket: string, listener: LockListener): Promise<SocketConnection> {
  let unread: Buffer = Buffer.alloc(0);
  const handleEvent = (object: number, opcode: number, body: Buffer): void => {
    if (object === NOTIFICATION) listener.changed(opcode === LOCKED);
    if (object !== REGISTRY || opcode !== GLOBAL || !body.includes(text(NOTIFIER))) return;
    connection.send(message(REGISTRY, BIND, body.subarray(0, 4), text(NOTIFIER), words(1, MANAGER)));
    connection.send(message(MANAGER, GET_NOTIFICATION, words(NOTIFICATION)));
    listener.listening();
  };
  const data = (bytes: Buffer): void => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= HEADER) {
      const size = Math.max(unread.readUInt16LE(6), HEADER);
      if (unread.length < size) return;
      handleEvent(unread.readUInt32LE(0), unread.readUInt16LE(4), unread.subarray(HEADER, size));
      unread = unread.subarray(size);
    }
  };
  const connection = await connectSocket(socket, { data, closed: listener.closed });
  connection.send(message(DISPLAY, GET_REGISTRY, words(REGISTRY)));
  return connection;
}
