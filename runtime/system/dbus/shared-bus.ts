// The session or the system bus, shared by all inputs. The bus may not be running at first, and may restart.

import { RetryWithBackoff } from "../retry.ts";
import { watchPaths } from "../watch-path.ts";
import { BusConnection, BusUnavailableError, type Message } from "./connection.ts";
import { type BusName, busSocketPath } from "./socket-path.ts";

export interface SignalMatch {
  sender?: string;
  path?: string;
  interface?: string;
  member?: string;
  /** The first argument is this name, or a dotted name beneath it. */
  arg0namespace?: string;
}

const BUS_DAEMON_ADDRESS = {
  destination: "org.freedesktop.DBus",
  path: "/org/freedesktop/DBus",
  interface: "org.freedesktop.DBus",
};
const NO_AUTO_START = 2;

export class Bus {
  readonly notRunningMessage: string;
  private connection?: BusConnection;
  private tried = false;
  /** How many of `signals` the current connection has subscribed to. */
  private subscribed = 0;
  private readonly retry = new RetryWithBackoff(() => void this.connect());
  private readonly signals: Array<{ match: SignalMatch; handler: (message: Message) => void }> = [];
  private readonly listeners: Array<(connected: boolean) => void> = [];
  /** The unique name of each service's owner. A signal names its sender by that unique name. */
  private readonly owners = new Map<string, string | undefined>();
  private stopWatching?: () => void;

  constructor(private readonly name: BusName) {
    this.notRunningMessage = `the ${name} bus is not running`;
    // Connect after every input has registered its signals.
    queueMicrotask(() => void this.connect());
  }

  /** The listener runs after each disconnect, and after each connect once signals are subscribed to. */
  onConnection(listener: (connected: boolean) => void): void {
    this.listeners.push(listener);
    if (this.tried) queueMicrotask(() => void this.catchUp(listener));
  }

  /** Call this while an input starts, together with `onConnection`. */
  onSignal(match: SignalMatch, handler: (message: Message) => void): void {
    this.signals.push({ match, handler });
    const { sender } = match;
    if (!sender || sender.startsWith(":") || sender === BUS_DAEMON_ADDRESS.destination || this.owners.has(sender))
      return;
    this.owners.set(sender, undefined);
    this.onOwner(sender, (name, owner) => name === sender && this.owners.set(sender, owner));
  }

  /** `owner` is empty when the name, or a name under it, is released. */
  onOwner(namespace: string, handler: (name: string, owner: string) => void): void {
    const match = { sender: BUS_DAEMON_ADDRESS.destination, member: "NameOwnerChanged", arg0namespace: namespace };
    this.onSignal(match, ({ body = [] }) => handler(String(body[0]), String(body[2])));
  }

  /** The bus starts a service that is not running only if `activate` is true. */
  call(message: Message, activate = false): Promise<unknown[]> {
    if (!this.connection) return Promise.reject(new BusUnavailableError(this.notRunningMessage));
    return this.connection.call({ ...message, flags: activate ? 0 : NO_AUTO_START });
  }

  /** Works only for a name that was passed to `onSignal` as the sender. */
  isRunning(service: string): boolean {
    return Boolean(this.owners.get(service));
  }

  retrySoon(): void {
    this.retry.retrySoon();
  }

  private async connect(): Promise<void> {
    const connection = new BusConnection(
      (message) => this.deliver(message),
      () => this.connection === connection && this.onDisconnected(),
    );
    try {
      await connection.open(busSocketPath(this.name));
      await callBus(connection, "Hello");
      this.subscribed = 0;
      do {
        await this.subscribe(connection);
        // One more round trip confirms that the bus is still there.
        await callBus(connection, "GetId");
      } while (this.subscribed < this.signals.length);
    } catch {
      connection.close();
      return this.onDisconnected();
    }
    this.stopWatching?.();
    this.stopWatching = undefined;
    this.connection = connection;
    this.notify(true);
  }

  /** Subscribes to the signals that were added since the last call. */
  private async subscribe(connection: BusConnection): Promise<void> {
    const rules = this.signals.map(({ match }) => rule(match));
    const newRules = new Set(rules.slice(this.subscribed)).difference(new Set(rules.slice(0, this.subscribed)));
    this.subscribed = rules.length;
    await Promise.all([...newRules].map((text) => callBus(connection, "AddMatch", text)));
    const owner = async (name: string): Promise<unknown> =>
      this.owners.set(name, String((await callBus(connection, "GetNameOwner", name).catch(() => [""]))[0]));
    await Promise.all([...this.owners.keys()].map(owner));
  }

  /** Subscribes for an input that starts after the connection was made. */
  private async catchUp(listener: (connected: boolean) => void): Promise<void> {
    // If this fails, the connection is lost, and all listeners are notified of that.
    if (this.connection) await this.subscribe(this.connection).catch(() => {});
    listener(this.connection !== undefined);
  }

  private onDisconnected(): void {
    const hasChanged = this.connection !== undefined || !this.tried;
    this.connection = undefined;
    if (hasChanged) this.notify(false);
    const path = busSocketPath(this.name);
    if (path.startsWith("/")) this.stopWatching ??= watchPaths([path], () => this.retry.retrySoon());
    this.retry.retryLater();
  }

  private notify(connected: boolean): void {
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

/** Calls a method of the bus itself. */
export function callBus(connection: Bus | BusConnection, member: string, argument?: string): Promise<unknown[]> {
  const args = argument === undefined ? {} : { signature: "s", body: [argument] };
  return connection.call({ ...BUS_DAEMON_ADDRESS, member, ...args });
}

function rule(match: SignalMatch): string {
  const terms = Object.entries(match).filter(([, value]) => value);
  return ["type='signal'", ...terms.map(([key, value]) => `${key}='${value}'`)].join(",");
}

const buses = new Map<BusName, Bus>();

export function getSharedBus(name: BusName): Bus {
  return buses.getOrInsertComputed(name, () => new Bus(name));
}
