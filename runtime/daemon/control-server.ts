// The server of the control socket. Only the user can connect, and a slow client never blocks the daemon.

import { rmSync } from "node:fs";
import { dirname } from "node:path";
import type { Socket } from "bun";
import { makePrivateFolder } from "../base/files.ts";
import { error, errorMessage, Failure } from "../base/problem.ts";
import { MAX_FILE_SIZE, VALUE_LIMIT_TEXT } from "../base/size-limits.ts";
import { LineSplitter } from "../system/line-splitter.ts";
import { BufferedSocketWriter, withPrivateUmask } from "../system/sockets.ts";
import type { StringMap } from "../theme/logic/context.ts";
import type { Request } from "./control-protocol.ts";

const MAX_CLIENTS = 64;
/** How far a reader may fall behind, beyond what the kernel holds for it. */
const MAX_BACKLOG = MAX_FILE_SIZE / 4;

interface Client {
  sender: BufferedSocketWriter;
  lines: LineSplitter;
  watching: boolean;
}

export class ControlServer {
  private readonly clients = new Set<Socket<Client>>();
  private listener?: { stop(closeAll: boolean): void };
  private data: StringMap = {};

  constructor(
    readonly path: string,
    private readonly answer: (request: Request) => Promise<unknown>,
  ) {}

  /** The caller holds the root's lock, so an existing socket belongs to a daemon that has ended. */
  listen(): void {
    makePrivateFolder(dirname(this.path));
    this.listener?.stop(false);
    rmSync(this.path, { force: true });
    this.listener = withPrivateUmask(() =>
      Bun.listen<Client>({
        unix: this.path,
        socket: {
          open: (socket) => this.accept(socket),
          data: (socket, bytes) => socket.data.lines.push(bytes),
          drain: (socket) => socket.data.sender.drain(),
          close: (socket) => void this.clients.delete(socket),
          error: (socket) => socket.terminate(),
        },
      }),
    );
  }

  close(): void {
    this.listener?.stop(true);
    rmSync(this.path, { force: true });
  }

  /** Sends the changed values to the clients that watch. A removed value is sent as null. */
  publish(data: StringMap): void {
    const before = this.data;
    this.data = data;
    const watchers = [...this.clients].filter((client) => client.data.watching);
    if (watchers.length === 0) return;
    const changed = Object.keys({ ...before, ...data }).filter((key) => before[key] !== data[key]);
    const changes = Object.fromEntries(changed.map((key) => [key, data[key] ?? null]));
    if (changed.length > 0) for (const client of watchers) this.write(client, changes);
  }

  private accept(socket: Socket<Client>): void {
    const lines = new LineSplitter(
      (line) => void this.serve(socket, line),
      () =>
        this.write(socket, {
          problems: [error("request-too-large", `The request to the daemon ${VALUE_LIMIT_TEXT}.`)],
        }),
    );
    socket.data = { sender: new BufferedSocketWriter(socket), lines, watching: false };
    // The oldest client is dropped, so that clients that never leave cannot lock the user out.
    if (this.clients.add(socket).size > MAX_CLIENTS) this.clients.values().next().value?.terminate();
  }

  private async serve(socket: Socket<Client>, line: string): Promise<void> {
    try {
      const request: Request = JSON.parse(line);
      const result = await this.answer(request);
      socket.data.watching ||= request.command === "watch";
      this.write(socket, { result: request.command === "watch" ? this.data : (result ?? null) });
    } catch (thrown) {
      this.write(socket, {
        problems: thrown instanceof Failure ? thrown.problems : [error("internal-error", errorMessage(thrown))],
      });
    }
  }

  private write(socket: Socket<Client>, message: unknown): void {
    if (socket.data.sender.backlog > MAX_BACKLOG) socket.terminate();
    else if (this.clients.has(socket)) socket.data.sender.send(`${JSON.stringify(message)}\n`);
  }
}
