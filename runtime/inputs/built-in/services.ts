// Inputs that a D-Bus service has the answer to.

import { busNamed } from "../../system/dbus/bus.ts";
import { followProperty, followService, PROPERTIES, type Properties, properties, report } from "../follow-service.ts";
import type { Sink, Start } from "../input.ts";
import { type InputSpec, kernelList, kernelText } from "./kernel.ts";

/** Takes from the first of several sources that the machine has. `sinks[i]` is for source i. */
function firstOf(sink: Sink, count: number): Sink[] {
  const states: Array<((into: Sink) => void) | { lack: string } | undefined> = Array.from({ length: count });
  const settle = (index: number, state: (typeof states)[number]): void => {
    states[index] = state;
    const first = states.find((each) => typeof each !== "object");
    if (first) first(sink);
    else if (!states.includes(undefined) && typeof states[0] === "object") sink.unavailable(states[0].lack);
  };
  return states.map((_, index) => ({
    ...sink,
    set: (value) => settle(index, (into) => into.set(value)),
    fail: (why) => settle(index, (into) => into.fail(why)),
    unavailable: (lack) => settle(index, { lack }),
  }));
}

export function powerProfile(): Start {
  return (sink) => {
    // power-profiles-daemon took the first name in 0.20, and tuned-ppd may have only the second.
    const names = ["org.freedesktop.UPower.PowerProfiles", "net.hadess.PowerProfiles"];
    const refreshes = firstOf(sink, names.length).map((each, index) => {
      const sender = names[index] ?? "";
      const address = { sender, path: `/${sender.replaceAll(".", "/")}`, interface: sender };
      return followProperty(busNamed("system"), address, "ActiveProfile", each, String, true);
    });
    return async () => void (await Promise.all(refreshes.map((refresh) => refresh())));
  };
}

const MANAGER = {
  sender: "org.freedesktop.NetworkManager",
  path: "/org/freedesktop/NetworkManager",
  interface: "org.freedesktop.NetworkManager",
};
const CONNECTED_LOCALLY = 50;

function managedNetwork({ State, PrimaryConnectionType: type }: Properties): string {
  if (Number(State) < CONNECTED_LOCALLY) return "offline";
  return type === "802-11-wireless" ? "wifi" : type === "802-3-ethernet" ? "ethernet" : "other";
}

function kernelNetwork(): string {
  const up = kernelList("sys/class/net").filter((folder) => kernelText(folder, "operstate") === "up");
  const has = (folder: string, entry: string): boolean => kernelList(folder).includes(`${folder}/${entry}`);
  const hardware = up.filter((folder) => has(folder, "device"));
  return hardware.some((folder) => !has(folder, "wireless"))
    ? "ethernet"
    : hardware.length > 0
      ? "wifi"
      : up.length > 0
        ? "other"
        : "offline";
}

export function network({ interval = 10_000 }: InputSpec): Start {
  return (sink) => {
    const bus = busNamed("system");
    let timer: Timer | undefined;
    const refresh = followService(bus, MANAGER.sender, [{ path: MANAGER.path }], async () => {
      clearTimeout(timer);
      const managed = await properties(bus, MANAGER).catch(() => undefined);
      sink.set(managed ? managedNetwork(managed) : kernelNetwork());
      if (!managed && interval > 0) timer = setTimeout(refresh, interval);
    });
    return refresh;
  };
}

export function bluetooth(): Start {
  return (sink) => {
    const [bus, sender, manager] = [busNamed("system"), "org.bluez", "org.freedesktop.DBus.ObjectManager"];
    const refresh = followService(bus, sender, [{ interface: manager }], async () => {
      try {
        const [objects] = await bus.call({
          destination: sender,
          path: "/",
          interface: manager,
          member: "GetManagedObjects",
        });
        const all = (face: string): Properties[] =>
          Object.values(objects as Record<string, Record<string, Properties>>)
            .map((faces) => faces[`org.bluez.${face}`])
            .filter((found) => found !== undefined);
        if (all("Adapter1").length === 0) sink.unavailable("this machine has no Bluetooth adapter");
        else if (!all("Adapter1").some((adapter) => adapter.Powered)) sink.set("off");
        else sink.set(all("Device1").some((device) => device.Connected) ? "connected" : "on");
      } catch (thrown) {
        report(sink, sender, thrown);
      }
    });
    // While it scans, every device nearby reports its signal strength all the time.
    bus.onSignal({ sender, interface: PROPERTIES }, ({ body = [] }) => {
      if (["Powered", "Connected"].some((name) => name in Object(body[1]))) void refresh();
    });
    return refresh;
  };
}

const PORTAL = { path: "/org/freedesktop/portal/desktop", interface: "org.freedesktop.portal.Settings" };
const SETTING = ["org.freedesktop.appearance", "color-scheme"];

export function colorScheme(): Start {
  return (sink) => {
    const [bus, sender] = [busNamed("session"), "org.freedesktop.portal.Desktop"];
    const take = (value: unknown): void => sink.set(value === 1 ? "dark" : value === 2 ? "light" : "no-preference");
    let first = true;
    bus.onSignal(
      { sender, ...PORTAL, member: "SettingChanged" },
      ({ body = [] }) => SETTING.every((part, at) => body[at] === part) && take(body[2]),
    );
    return followService(bus, sender, [], async () => {
      const ask = (member: string): Promise<unknown[]> =>
        bus.call({ ...PORTAL, destination: sender, member, signature: "ss", body: SETTING }, first);
      try {
        // ReadOne came with version 2 of the interface.
        take(
          (
            await ask("ReadOne").catch((thrown) =>
              /UnknownMethod/.test(thrown.name) ? ask("Read") : Promise.reject(thrown),
            )
          )[0],
        );
      } catch (thrown) {
        report(sink, sender, thrown);
      }
      first = false;
    });
  };
}
