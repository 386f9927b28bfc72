// The session or the system bus, shared by all inputs. It may be absent at first, and may restart.

import { Retry } from "../retry.ts";
import { watchPaths } from "../watch-path.ts";
import { type BusName, socketOf } from "./address.ts";
import { BusConnection, type Message } from "./connection.ts";

export interface Match {
  sender?: string;
  path?: string;
  interface?: string;
  member?: string;
  /** The first argument is this name, or a dotted name beneath it. */
  arg0namespace?: string;
}

export const DAEMON = {
  destination: "org.freedesktop.DBus",
  path: "/org/freedesktop/DBus",
  interface: "org.freedesktop.DBus",
};
const NO_AUTO_START = 2;

export class Bus {
  readonly absence: string;
  private connection?: BusConnection;
  private tried = false;
  /** How many of `signals` this connection has asked for. */
  private subscribed = 0;
  private readonly retry = new Retry(() => void this.connect());
  private readonly signals: Array<{ match: Match; handler: (message: Message) => void }> = [];
  private readonly listeners: Array<(connected: boolean) => void> = [];
  /** Signals name their sender by its unique name. */
  private readonly owners = new Map<string, string | undefined>();
  private stopWatching?: () => void;

  constructor(private readonly name: BusName) {
    this.absence = `the ${name} bus is not running`;
    // After every input has said what it listens to.
    queueMicrotask(() => void this.connect());
  }

  /** Told after each connection, when its signals are already on their way: the moment to read state. */
  onConnection(listener: (connected: boolean) => void): void {
    this.listeners.push(listener);
    if (this.tried) queueMicrotask(() => void this.catchUp(listener));
  }

  /** For use while an input starts, which also calls `onConnection`. */
  onSignal(match: Match, handler: (message: Message) => void): void {
    this.signals.push({ match, handler });
    const { sender } = match;
    if (!sender || sender.startsWith(":") || sender === DAEMON.destination || this.owners.has(sender)) return;
    this.owners.set(sender, undefined);
    this.onOwner(sender, (name, owner) => name === sender && this.owners.set(sender, owner));
  }

  /** `owner` is empty when the name, or one beneath it, is given up. */
  onOwner(namespace: string, handler: (name: string, owner: string) => void): void {
    const match = { sender: DAEMON.destination, member: "NameOwnerChanged", arg0namespace: namespace };
    this.onSignal(match, ({ body = [] }) => handler(String(body[0]), String(body[2])));
  }

  /** It has the bus start the service only with `activate`. */
  call(message: Message, activate = false): Promise<unknown[]> {
    return (
      this.connection?.call({ ...message, flags: activate ? 0 : NO_AUTO_START }) ??
      Promise.reject(new Error(this.absence))
    );
  }

  /** For a name that `onSignal` was given as the sender. */
  isRunning(service: string): boolean {
    return Boolean(this.owners.get(service));
  }

  hurry(): void {
    this.retry.hurry();
  }

  private async connect(): Promise<void> {
    const connection = new BusConnection(
      (message) => this.deliver(message),
      () => this.connection === connection && this.lost(),
    );
    try {
      await connection.open(socketOf(this.name));
      await ask(connection, "Hello");
      this.subscribed = 0;
      do {
        await this.subscribe(connection);
        // One more round trip shows that the bus did not go away meanwhile.
        await ask(connection, "GetId");
      } while (this.subscribed < this.signals.length);
    } catch {
      connection.close();
      return this.lost();
    }
    this.stopWatching?.();
    this.stopWatching = undefined;
    this.connection = connection;
    this.tell(true);
  }

  /** To the signals that the bus has not been told of. */
  private async subscribe(connection: BusConnection): Promise<void> {
    const rules = this.signals.map(({ match }) => rule(match));
    const fresh = new Set(rules.slice(this.subscribed)).difference(new Set(rules.slice(0, this.subscribed)));
    this.subscribed = rules.length;
    await Promise.all([...fresh].map((text) => ask(connection, "AddMatch", text)));
    const owner = async (name: string): Promise<unknown> =>
      this.owners.set(name, String((await ask(connection, "GetNameOwner", name).catch(() => [""]))[0]));
    await Promise.all([...this.owners.keys()].map(owner));
  }

  /** For an input that starts after the others. */
  private async catchUp(listener: (connected: boolean) => void): Promise<void> {
    // If it fails, the connection is lost, and all are told.
    if (this.connection) await this.subscribe(this.connection).catch(() => {});
    listener(this.connection !== undefined);
  }

  private lost(): void {
    const news = this.connection !== undefined || !this.tried;
    this.connection = undefined;
    if (news) this.tell(false);
    const path = socketOf(this.name);
    if (path.startsWith("/")) this.stopWatching ??= watchPaths([path], () => this.retry.hurry());
    this.retry.later();
  }

  private tell(connected: boolean): void {
    this.tried = true;
    for (const listener of this.listeners) listener(connected);
  }

  private deliver(message: Message): void {
    const first = `${message.body?.[0]}.`;
    for (const { match, handler } of this.signals) {
      if (match.sender && message.sender !== (this.owners.get(match.sender) ?? match.sender)) continue;
      if (match.arg0namespace && !first.startsWith(`${match.arg0namespace}.`)) continue;
      if ((["path", "interface", "member"] as const).every((key) => !match[key] || match[key] === message[key]))
        handler(message);
    }
  }
}

function ask(connection: BusConnection, member: string, argument?: string): Promise<unknown[]> {
  return connection.call({
    ...DAEMON,
    member,
    ...(argument === undefined ? {} : { signature: "s", body: [argument] }),
  });
}

function rule(match: Match): string {
  const terms = Object.entries(match).filter(([, value]) => value);
  return ["type='signal'", ...terms.map(([key, value]) => `${key}='${value}'`)].join(",");
}

const buses = new Map<BusName, Bus>();

export function busNamed(name: BusName): Bus {
  const bus = buses.get(name) ?? new Bus(name);
  buses.set(name, bus);
  return bus;
}
