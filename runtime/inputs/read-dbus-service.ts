// Reads from a D-Bus service that may start and stop at any time.

import { oneAtATime } from "../base/waiting.ts";
import { BusUnavailableError, type Message } from "../system/dbus/connection.ts";
import type { Bus, SignalMatch } from "../system/dbus/shared-bus.ts";
import type { InputSink, RefreshInput } from "./input.ts";

export const PROPERTIES_INTERFACE = "org.freedesktop.DBus.Properties";

interface Address {
  sender: string;
  path: string;
  interface: string;
}

export type DbusProperties = Record<string, unknown>;

export function methodCallMessage({ sender, ...object }: Address, member: string, ...strings: string[]): Message {
  const args = strings.length > 0 ? { signature: "s".repeat(strings.length), body: strings } : {};
  return { destination: sender, ...object, member, ...args };
}

function propertiesCall(address: Address, member: string, ...args: string[]): Message {
  return methodCallMessage({ ...address, interface: PROPERTIES_INTERFACE }, member, address.interface, ...args);
}

export async function readAllProperties(bus: Bus, address: Address): Promise<DbusProperties> {
  const [all] = await bus.call(propertiesCall(address, "GetAll"));
  return (all ?? {}) as DbusProperties;
}

/** Calls `read` at the start, when the bus or the service starts or stops, and when it sends one of `signals`. */
export function watchService(
  bus: Bus,
  sender: string,
  signals: SignalMatch[],
  read: () => Promise<void>,
): RefreshInput {
  const refresh = oneAtATime(read);
  bus.onConnection(refresh);
  for (const match of signals) bus.onSignal({ sender, ...match }, refresh);
  // This comes after `onSignal`, so that the bus has recorded the new owner before `read` runs.
  bus.onOwner(sender, (name) => name === sender && refresh());
  return () => {
    bus.retrySoon();
    return refresh();
  };
}

/** Marks the input as unavailable if the service or the bus is not running, and as failing for any other error. */
export function reportServiceError(sink: InputSink, sender: string, thrown: unknown): void {
  const name = thrown instanceof Error ? thrown.name : "";
  if (/ServiceUnknown|NameHasNoOwner|NoReply|Spawn/.test(name)) sink.unavailable(`${sender} is not running`);
  else if (thrown instanceof BusUnavailableError) sink.unavailable(thrown);
  else sink.fail(thrown);
}

export function watchProperty(
  bus: Bus,
  address: Address,
  property: string,
  sink: InputSink,
  toText: (value: unknown) => string,
  activate = false,
): RefreshInput {
  const { sender, path, interface: interfaceName } = address;
  let first = true;
  const refresh = watchService(bus, sender, [], async () => {
    try {
      // The service is started only on the first read, so that it stays stopped if the user stops it.
      const [value] = await bus.call(propertiesCall(address, "Get", property), activate && first);
      sink.set(toText(value));
    } catch (thrown) {
      reportServiceError(sink, sender, thrown);
    }
    first = false;
  });
  bus.onSignal({ sender, path, interface: PROPERTIES_INTERFACE, member: "PropertiesChanged" }, ({ body = [] }) => {
    const [changedInterface, changed, invalidated] = body as [string, DbusProperties | undefined, string[] | undefined];
    if (changedInterface !== interfaceName) return;
    if (changed && Object.hasOwn(changed, property)) sink.set(toText(changed[property]));
    else if (invalidated?.includes(property)) void refresh();
  });
  return refresh;
}
