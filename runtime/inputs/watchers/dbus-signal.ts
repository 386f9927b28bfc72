import { getSharedBus, type SignalMatch } from "../../system/dbus/shared-bus.ts";
import type { BusName } from "../../system/dbus/socket-path.ts";
import type { StartInput } from "../input.ts";
import { watchProperty } from "../read-dbus-service.ts";

interface SignalSpec extends SignalMatch {
  bus?: BusName;
  interface: string;
  property?: string;
}

/** A single string, number or boolean becomes plain text. Anything else becomes JSON. */
function dbusText(value: unknown): string {
  if (typeof value !== "object") return value === undefined ? "" : String(value);
  return JSON.stringify(value, (_, item) => {
    if (typeof item === "bigint") return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
    return item?.type === "Buffer" ? item.data : item;
  });
}

export function dbusSignal(spec: SignalSpec): StartInput {
  const { sender, path, member, property } = spec;
  return (sink) => {
    const bus = getSharedBus(spec.bus ?? "session");
    const address = { sender: sender ?? "", path: path ?? "/", interface: spec.interface };
    if (property !== undefined) return watchProperty(bus, address, property, sink, dbusText);
    bus.onSignal({ sender, path, interface: spec.interface, member }, ({ body = [] }) =>
      sink.emit(dbusText(body.length > 1 ? body : body[0])),
    );
    bus.onConnection((connected) => (connected ? sink.listening() : sink.unavailable(bus.notRunningMessage)));
    return () => bus.retrySoon();
  };
}
