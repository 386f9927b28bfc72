// Some built-in inputs depend on each other. When only some of them are simulated, this gives the others the values
// that a real machine would have.

import type { Plan } from "../../codegen/load/build-plan.ts";
import { builtInInputName } from "../../codegen/load/possible-input-values.ts";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { sunElevationAt, timePartFromSun } from "../../runtime/inputs/built-in/sun.ts";
import { timePartFromHour } from "../../runtime/inputs/built-in/time.ts";
import type { StringMap } from "../../runtime/theme/logic/context.ts";
import { parseTimeOfDay } from "../../runtime/theme/scenes/conditions.ts";

/** The built-in inputs whose value comes from the time of day. */
export const TIME_INPUTS: readonly string[] = ["time_hour", "time_part", "sun_elevation"];
const TYPICAL_BATTERY_LEVEL = "80";

/** Returns the built-in inputs that the theme reads. A registry can give one an id that differs from its name. */
export function builtInInputsOf({ used }: Plan): Array<[id: string, name: string]> {
  return used.flatMap((entry): Array<[string, string]> => {
    const name = entry.kind === "watcher" ? builtInInputName(entry) : undefined;
    return name === undefined ? [] : [[entry.id, name]];
  });
}

/** The sun's position is the one at that time today. */
function timeValues({ settings }: Plan, minuteOfDay: number | undefined): StringMap {
  if (minuteOfDay === undefined) return {};
  const hour = Math.floor(minuteOfDay / 60);
  const now = new Date().setHours(hour, minuteOfDay % 60, 0, 0);
  const { latitude, longitude } = settings.merged.location ?? {};
  const located = latitude !== undefined && longitude !== undefined;
  return {
    time_hour: String(hour),
    time_part: located ? timePartFromSun(now, latitude, longitude) : timePartFromHour(hour),
    sun_elevation: located ? String(sunElevationAt(now, latitude, longitude)) : "",
  };
}

function batteryValues({ battery_level: level, battery_status: status, on_battery: onBattery }: StringMap): StringMap {
  const given = [level, status, onBattery];
  if (given.every((value) => value === undefined)) return {};
  // An empty value simulates a machine that has no battery.
  if (given.includes("")) return { battery_level: "", battery_status: "", on_battery: "false" };
  const whenPluggedIn = Number(level) >= 100 ? "Full" : "Charging";
  const impliedStatus = status ?? (onBattery === "false" ? whenPluggedIn : "Discharging");
  return {
    battery_level: impliedStatus === "Full" ? "100" : TYPICAL_BATTERY_LEVEL,
    battery_status: impliedStatus,
    on_battery: String(impliedStatus === "Discharging"),
  };
}

/** Returns the values that follow from `given` and the time of day, by id. It leaves out the inputs in `given`. */
export function impliedInputs(plan: Plan, given: StringMap, minuteOfDay?: number): StringMap {
  const inputs = builtInInputsOf(plan);
  const givenInputs = inputs.filter(([id]) => Object.hasOwn(given, id));
  const byName: StringMap = Object.fromEntries(givenInputs.map(([id, name]) => [name, given[id] ?? ""]));
  const minute = minuteOfDay ?? parseTimeOfDay(`${byName.time_hour}:00`);
  const values = { ...timeValues(plan, minute), ...batteryValues(byName), ...byName };
  return Object.fromEntries(
    inputs.flatMap(([id, name]) => {
      const value = Object.hasOwn(given, id) ? undefined : getOwn(values, name);
      return value === undefined ? [] : [[id, value]];
    }),
  );
}
