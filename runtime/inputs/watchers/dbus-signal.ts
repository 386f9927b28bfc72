import type { BusName } from "../../system/dbus/address.ts";
import { busNamed } from "../../system/dbus/bus.ts";
import { followProperty } from "../follow-service.ts";
import type { Start } from "../input.ts";

export interface SignalSpec {
  bus?: BusName;
  sender?: string;
  path?: string;
  interface: string;
  member?: string;
  property?: string;
}

/** One plain value is its own text. Anything more is JSON. */
export function dbusText(value: unknown): string {
  if (typeof value !== "object") return value === undefined ? "" : String(value);
  return JSON.stringify(value, (_, item) => {
    if (typeof item === "bigint") return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
    return item?.type === "Buffer" ? item.data : item;
  });
}

export function dbusSignal({
  bus: name = "session",
  sender,
  path,
  interface: face,
  member,
  property,
}: SignalSpec): Start {
  return (sink) => {
    const bus = busNamed(name);
    if (property !== undefined) {
      return followProperty(
        bus,
        { sender: sender ?? "", path: path ?? "/", interface: face },
        property,
        sink,
        dbusText,
      );
    }
    bus.onSignal({ sender, path, interface: face, member }, ({ body = [] }) =>
      sink.emit(dbusText(body.length > 1 ? body : body[0])),
    );
    bus.onConnection((connected) => (connected ? sink.listening() : sink.unavailable(bus.absence)));
    return () => bus.hurry();
  };
}
