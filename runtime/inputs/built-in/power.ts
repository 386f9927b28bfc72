// The batteries and the laptop's lid. They are read from UPower, or from /sys if UPower is not running.

import { type Bus, getSharedBus } from "../../system/dbus/shared-bus.ts";
import type { RefreshInput, StartInput } from "../input.ts";
import { methodCallMessage, PROPERTIES_INTERFACE, readAllProperties, watchService } from "../read-dbus-service.ts";
import { type BuiltInInputOptions, kernelList, kernelNumber, kernelText, percentText } from "./kernel-files.ts";

interface Battery {
  /** From 0 to 1. */
  charge: number;
  /** The energy when full. The unit does not matter, as long as all batteries use the same one. */
  size?: number;
  status: string;
}

interface Power {
  batteries: Battery[];
  onBattery: boolean;
  lidClosed?: boolean;
}

const UPOWER = {
  sender: "org.freedesktop.UPower",
  path: "/org/freedesktop/UPower",
  interface: "org.freedesktop.UPower",
};
const UPOWER_STATES = ["Unknown", "Charging", "Discharging", "Discharging", "Full", "Not charging", "Discharging"];
const UPOWER_BATTERY = 2;

async function fromUPower(bus: Bus): Promise<Power> {
  const [paths] = await bus.call(methodCallMessage(UPOWER, "EnumerateDevices"));
  const devicePaths = (paths as string[]).filter((path) => !path.endsWith("/DisplayDevice"));
  const [daemon, ...devices] = await Promise.all([
    readAllProperties(bus, UPOWER),
    ...devicePaths.map((path) =>
      readAllProperties(bus, { ...UPOWER, path, interface: `${UPOWER.interface}.Device` }).catch(() => undefined),
    ),
  ]);
  // The battery of a mouse does not power the machine.
  const batteries = devices
    .filter((device) => device?.Type === UPOWER_BATTERY && device.PowerSupply !== false && device.IsPresent !== false)
    .map((device) => ({
      charge: Number(device?.Percentage ?? 0) / 100,
      size: Number(device?.EnergyFull) || undefined,
      status: UPOWER_STATES[Number(device?.State)] ?? "Unknown",
    }));
  return {
    batteries,
    onBattery: daemon.OnBattery === true,
    lidClosed: daemon.LidIsPresent === false ? undefined : daemon.LidIsClosed === true,
  };
}

function kernelBattery(folder: string): Battery[] {
  const number = (name: string): number | undefined => kernelNumber(folder, name);
  const unit = number("energy_full") ? "energy" : "charge";
  const [now, full, capacity] = [number(`${unit}_now`), number(`${unit}_full`), number("capacity")];
  const charge = now !== undefined && full ? now / full : capacity === undefined ? undefined : capacity / 100;
  const volts = unit === "charge" ? (number("voltage_min_design") ?? 1e6) / 1e6 : 1;
  return charge === undefined
    ? []
    : [{ charge, size: full && full * volts, status: kernelText(folder, "status") ?? "Unknown" }];
}

function fromKernel(): Power {
  const supplies = kernelList("sys/class/power_supply").filter((folder) => kernelText(folder, "scope") !== "Device");
  const isBattery = (folder: string): boolean => kernelText(folder, "type") === "Battery";
  const batteries = supplies
    .filter((folder) => isBattery(folder) && kernelText(folder, "present") !== "0")
    .flatMap(kernelBattery);
  const chargers = supplies
    .filter((folder) => !isBattery(folder))
    .flatMap((folder) => kernelNumber(folder, "online") ?? []);
  const unplugged =
    chargers.length > 0
      ? chargers.every((online) => online === 0)
      : batteries.some(({ status }) => status === "Discharging");
  const lid = kernelList("proc/acpi/button/lid")
    .map((folder) => kernelText(folder, "state"))
    .find(Boolean);
  return { batteries, onBattery: batteries.length > 0 && unplugged, lidClosed: lid?.includes("closed") };
}

const readers: Array<(power: Power) => void> = [];
let shared: { refresh: RefreshInput; interval: number } | undefined;

function start(): RefreshInput {
  const bus = getSharedBus("system");
  let timer: Timer | undefined;
  const signals = [{ interface: PROPERTIES_INTERFACE }, { interface: UPOWER.interface }];
  const refresh = watchService(bus, UPOWER.sender, signals, async () => {
    clearTimeout(timer);
    const reported = bus.isRunning(UPOWER.sender) ? await fromUPower(bus).catch(() => undefined) : undefined;
    const power = reported ?? fromKernel();
    for (const reader of readers) reader(power);
    if (!reported && shared?.interval) timer = setTimeout(refresh, shared.interval);
  });
  return refresh;
}

function powerInput(interval: number, whyMissing: string, pick: (power: Power) => string | undefined): StartInput {
  return (sink) => {
    readers.push((power) => {
      const value = pick(power);
      if (value === undefined) sink.unavailable(whyMissing);
      else sink.set(value);
    });
    shared ??= { refresh: start(), interval };
    shared.interval = Math.min(shared.interval || interval, interval || shared.interval);
    return shared.refresh;
  };
}

const NO_BATTERY = "this machine has no battery";

export function batteryLevel({ interval = 30_000 }: BuiltInInputOptions): StartInput {
  return powerInput(interval, NO_BATTERY, ({ batteries }) => {
    const weight = (battery: Battery): number => (batteries.every(({ size }) => size) ? (battery.size ?? 1) : 1);
    const total = batteries.reduce((sum, battery) => sum + weight(battery), 0);
    const charge = batteries.reduce((sum, battery) => sum + battery.charge * weight(battery), 0);
    return total ? percentText(charge, total) : undefined;
  });
}

export function batteryStatus({ interval = 30_000 }: BuiltInInputOptions): StartInput {
  return powerInput(interval, NO_BATTERY, ({ batteries }) =>
    ["Discharging", "Charging", "Not charging", "Full", "Unknown"].find((status) =>
      batteries.some((battery) => battery.status === status),
    ),
  );
}

export function onBattery({ interval = 30_000 }: BuiltInInputOptions): StartInput {
  return powerInput(interval, NO_BATTERY, (power) =>
    power.batteries.length > 0 || power.onBattery ? String(power.onBattery) : undefined,
  );
}

export function lid({ interval = 5000 }: BuiltInInputOptions): StartInput {
  return powerInput(interval, "this machine has no lid", ({ lidClosed }) =>
    lidClosed === undefined ? undefined : lidClosed ? "closed" : "open",
  );
}
