// Inputs that are read from D-Bus services: power profile, network, Bluetooth and colour scheme.

import { getSharedBus } from "../../system/dbus/shared-bus.ts";
import type { InputSink, StartInput } from "../input.ts";
import {
  type DbusProperties,
  methodCallMessage,
  PROPERTIES_INTERFACE,
  readAllProperties,
  reportServiceError,
  watchProperty,
  watchService,
} from "../read-dbus-service.ts";
import { type BuiltInInputOptions, kernelList, kernelText } from "./kernel-files.ts";

/** Returns one sink for each source. `sink` gets the value of the first source that is available. */
function firstOf(sink: InputSink, count: number): InputSink[] {
  type State = ((into: InputSink) => void) | { whyMissing: unknown } | undefined;
  const states = Array.from<State>({ length: count });
  const update = (index: number, state: State): void => {
    states[index] = state;
    const first = states.find((each) => typeof each !== "object");
    if (first) first(sink);
    else if (!states.includes(undefined) && typeof states[0] === "object") sink.unavailable(states[0].whyMissing);
  };
  return states.map((_, index) => ({
    ...sink,
    set: (value) => update(index, (into) => into.set(value)),
    fail: (why) => update(index, (into) => into.fail(why)),
    unavailable: (whyMissing) => update(index, { whyMissing }),
  }));
}

export function powerProfile(): StartInput {
  return (sink) => {
    // power-profiles-daemon has the first name since version 0.20. tuned-ppd may have only the second.
    const names = ["org.freedesktop.UPower.PowerProfiles", "net.hadess.PowerProfiles"];
    const refreshes = firstOf(sink, names.length).map((each, index) => {
      const sender = names[index] ?? "";
      const address = { sender, path: `/${sender.replaceAll(".", "/")}`, interface: sender };
      return watchProperty(getSharedBus("system"), address, "ActiveProfile", each, String, true);
    });
    return async () => void (await Promise.all(refreshes.map((refresh) => refresh())));
  };
}

const MANAGER = {
  sender: "org.freedesktop.NetworkManager",
  path: "/org/freedesktop/NetworkManager",
  interface: "org.freedesktop.NetworkManager",
};
/** The state below it, 50, means a connection with no default route, such as docker0. */
const CONNECTED_SITE = 60;

function managedNetwork({ State, PrimaryConnectionType: type }: DbusProperties): string {
  if (Number(State) < CONNECTED_SITE) return "offline";
  return type === "802-11-wireless" ? "wifi" : type === "802-3-ethernet" ? "ethernet" : "other";
}

/** True if the kernel does not say. IPv6 always has a default route on `lo`, which rejects everything. */
function hasDefaultRoute(): boolean {
  const [v4, v6 = ""] = ["route", "ipv6_route"].map((table) => kernelText("proc/net", table));
  return v4 === undefined || /^\S+\s+0{8}\s/m.test(v4) || /^0{32} 00 .* (?!lo$)\S+$/m.test(v6);
}

function kernelNetwork(): string {
  if (!hasDefaultRoute()) return "offline";
  const up = kernelList("sys/class/net").filter((folder) => kernelText(folder, "operstate") === "up");
  const has = (folder: string, entry: string): boolean => kernelList(folder).includes(`${folder}/${entry}`);
  const hardware = up.filter((folder) => has(folder, "device"));
  if (hardware.length === 0) return up.length > 0 ? "other" : "offline";
  return hardware.every((folder) => has(folder, "wireless")) ? "wifi" : "ethernet";
}

export function network({ interval = 10_000 }: BuiltInInputOptions): StartInput {
  return (sink) => {
    const bus = getSharedBus("system");
    let timer: Timer | undefined;
    const refresh = watchService(bus, MANAGER.sender, [{ path: MANAGER.path }], async () => {
      clearTimeout(timer);
      const managed = await readAllProperties(bus, MANAGER).catch(() => undefined);
      sink.set(managed ? managedNetwork(managed) : kernelNetwork());
      if (!managed && interval > 0) timer = setTimeout(refresh, interval);
    });
    return refresh;
  };
}

export function bluetooth(): StartInput {
  return (sink) => {
    const [bus, sender, manager] = [getSharedBus("system"), "org.bluez", "org.freedesktop.DBus.ObjectManager"];
    const refresh = watchService(bus, sender, [{ interface: manager }], async () => {
      try {
        const [objects] = await bus.call(
          methodCallMessage({ sender, path: "/", interface: manager }, "GetManagedObjects"),
        );
        const all = (name: string): DbusProperties[] =>
          Object.values(objects as Record<string, Record<string, DbusProperties>>)
            .map((interfaces) => interfaces[`org.bluez.${name}`])
            .filter((found) => found !== undefined);
        if (all("Adapter1").length === 0) sink.unavailable("this machine has no Bluetooth adapter");
        else if (!all("Adapter1").some((adapter) => adapter.Powered)) sink.set("off");
        else sink.set(all("Device1").some((device) => device.Connected) ? "connected" : "on");
      } catch (thrown) {
        reportServiceError(sink, sender, thrown);
      }
    });
    // Other properties are ignored, because during a scan every nearby device keeps reporting its signal strength.
    bus.onSignal({ sender, interface: PROPERTIES_INTERFACE }, ({ body = [] }) => {
      if (["Powered", "Connected"].some((name) => name in Object(body[1]))) void refresh();
    });
    return refresh;
  };
}

const PORTAL = { path: "/org/freedesktop/portal/desktop", interface: "org.freedesktop.portal.Settings" };
const SETTING = ["org.freedesktop.appearance", "color-scheme"];

export function colorScheme(): StartInput {
  return (sink) => {
    const [bus, sender] = [getSharedBus("session"), "org.freedesktop.portal.Desktop"];
    const setScheme = (value: unknown): void =>
      sink.set(value === 1 ? "dark" : value === 2 ? "light" : "no-preference");
    let first = true;
    bus.onSignal(
      { sender, ...PORTAL, member: "SettingChanged" },
      ({ body = [] }) => SETTING.every((part, at) => body[at] === part) && setScheme(body[2]),
    );
    return watchService(bus, sender, [], async () => {
      const ask = (member: string): Promise<unknown[]> =>
        bus.call(methodCallMessage({ sender, ...PORTAL }, member, ...SETTING), first);
      try {
        // ReadOne was added in version 2 of the interface.
        const [value] = await ask("ReadOne").catch((thrown) =>
          /UnknownMethod/.test(thrown.name) ? ask("Read") : Promise.reject(thrown),
        );
        setScheme(value);
      } catch (thrown) {
        reportServiceError(sink, sender, thrown);
      }
      first = false;
    });
  };
}
