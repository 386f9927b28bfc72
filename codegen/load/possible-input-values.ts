// Describes the possible values of each input. At run time they are all strings.

import { getOwn } from "../../runtime/base/object-helpers.ts";
import type { InputEntry } from "./registry.ts";

const BOOLEAN = ["true", "false"];

/** The whole numbers that an input can be. */
export interface IntegerRange {
  min: number;
  max: number;
}

const PERCENT: IntegerRange = { min: 0, max: 100 };
const COUNT: IntegerRange = { min: 0, max: Number.POSITIVE_INFINITY };

const RANGES: Record<string, IntegerRange> = {
  cpu_usage: PERCENT,
  cpu_temp: { min: -273, max: Number.POSITIVE_INFINITY },
  memory_usage: PERCENT,
  disk_usage: PERCENT,
  net_rate: COUNT,
  battery_level: PERCENT,
  time_hour: { min: 0, max: 23 },
  sun_elevation: { min: -90, max: 90 },
  volume: COUNT,
  window_count: COUNT,
};

/** The built-in inputs that have a fixed set of values. */
const VALUES: Record<string, string[]> = {
  locked: BOOLEAN,
  on_battery: BOOLEAN,
  fullscreen: BOOLEAN,
  screencast: BOOLEAN,
  muted: BOOLEAN,
  battery_status: ["Charging", "Discharging", "Not charging", "Full", "Unknown"],
  lid: ["open", "closed"],
  power_profile: ["power-saver", "balanced", "performance"],
  network: ["wifi", "ethernet", "other", "offline"],
  bluetooth: ["off", "on", "connected"],
  time_part: ["Dawn", "Day", "Sunset", "Night"],
  weekday: ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
  color_scheme: ["dark", "light", "no-preference"],
  music_status: ["Playing", "Paused", "Stopped"],
};

export function builtInInputName(entry: InputEntry): string | undefined {
  return entry.kind === "watcher" && entry.value.provider === "builtin" ? (entry.value.name ?? entry.id) : undefined;
}

/** Returns all possible values, including the default. Returns undefined for a number or free text. */
export function possibleValuesOf(entry: InputEntry): string[] | undefined {
  const values = getOwn(VALUES, builtInInputName(entry) ?? "");
  return values && [...new Set([...values, entry.value.default ?? ""])];
}

/** Returns undefined unless the input is a built-in number. */
export function numberRangeOf(entry: InputEntry): IntegerRange | undefined {
  return getOwn(RANGES, builtInInputName(entry) ?? "");
}

/** Returns true for a built-in input that can be any text. */
export function isBuiltInFreeText(entry: InputEntry): boolean {
  return builtInInputName(entry) !== undefined && !numberRangeOf(entry) && !possibleValuesOf(entry);
}

/** Returns true for a built-in input that is a number or one of a few words, so no other program controls its text. */
export function isBuiltInNumberOrChoice(entry: InputEntry | undefined): boolean {
  return entry !== undefined && builtInInputName(entry) !== undefined && !isBuiltInFreeText(entry);
}

export function isJsonInput(entry: InputEntry | undefined): boolean {
  return entry?.kind === "watcher" && entry.value.output === "json";
}

/** Returns false for a number, a boolean or JSON. For a user's own input, the default value decides. */
export function isTextInput(entry: InputEntry): boolean {
  const name = builtInInputName(entry);
  if (name !== undefined) return !getOwn(RANGES, name) && getOwn(VALUES, name) !== BOOLEAN;
  const { default: fallback } = entry.value;
  return !isJsonInput(entry) && fallback !== undefined && !/^(?:-?\d+(?:\.\d+)?|true|false)$/.test(fallback);
}
