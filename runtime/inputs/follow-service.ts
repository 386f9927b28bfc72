// Keeping up with a service that may come and go.

import { reason } from "../base/problem.ts";
import { oneAtATime } from "../base/waiting.ts";
import type { Bus, Match } from "../system/dbus/bus.ts";
import type { Refresh, Sink } from "./input.ts";

export const PROPERTIES = "org.freedesktop.DBus.Properties";

export interface Address {
  sender: string;
  path: string;
  interface: string;
}

export type Properties = Record<string, unknown>;

export async function properties(
  bus: Bus,
  { sender, path, interface: face }: Address,
  activate = false,
): Promise<Properties> {
  const [all] = await bus.call(
    { destination: sender, path, interface: PROPERTIES, member: "GetAll", signature: "s", body: [face] },
    activate,
  );
  return (all ?? {}) as Properties;
}

/** Calls `read` at the start, and whenever the bus or the service comes or goes, or sends one of `signals`. */
export function followService(bus: Bus, sender: string, signals: Match[], read: () => Promise<void>): Refresh {
  const refresh = oneAtATime(read);
  bus.onConnection(refresh);
  for (const match of signals) bus.onSignal({ sender, ...match }, refresh);
  // After those, so that the bus has noted the new owner.
  bus.onOwner(sender, (name) => name === sender && refresh());
  return () => {
    bus.hurry();
    return refresh();
  };
}

/** Says in the sink why a service gave no answer. */
export function report(sink: Sink, sender: string, thrown: unknown): void {
  const name = thrown instanceof Error ? thrown.name : "";
  if (/ServiceUnknown|NameHasNoOwner|NoReply|Spawn/.test(name)) sink.unavailable(`${sender} is not running`);
  else if (/^the \w+ bus|^the bus/.test(reason(thrown))) sink.unavailable(reason(thrown));
  else sink.fail(reason(thrown));
}

export function followProperty(
  bus: Bus,
  address: Address,
  property: string,
  sink: Sink,
  spell: (value: unknown) => string,
  activate = false,
): Refresh {
  const { sender, path, interface: face } = address;
  let first = true;
  const refresh = followService(bus, sender, [], async () => {
    try {
      const message = {
        destination: sender,
        path,
        interface: PROPERTIES,
        member: "Get",
        signature: "ss",
        body: [face, property],
      };
      // Only at first: a service that the user stops stays stopped.
      const [value] = await bus.call(message, activate && first);
      sink.set(spell(value));
    } catch (thrown) {
      report(sink, sender, thrown);
    }
    first = false;
  });
  bus.onSignal({ sender, path, interface: PROPERTIES, member: "PropertiesChanged" }, ({ body = [] }) => {
    const [changedFace, changed, invalidated] = body as [string, Properties | undefined, string[] | undefined];
    if (changedFace !== face) return;
    if (changed && Object.hasOwn(changed, property)) sink.set(spell(changed[property]));
    else if (invalidated?.includes(property)) void refresh();
  });
  return refresh;
}
