// What an input's values can be, although every one of them is a string.

import { own } from "../../runtime/base/records.ts";
import type { InputEntry } from "./registry.ts";

const BOOLEAN = ["true", "false"];

/** The built-in inputs that are no free text. */
const VALUES: Record<string, string[] | "number"> = {
  cpu_usage: "number",
  cpu_temp: "number",
  memory_usage: "number",
  disk_usage: "number",
  net_rate: "number",
  battery_level: "number",
  time_hour: "number",
  volume: "number",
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
  color_scheme: ["dark", "light", "no-preference"],
  music_status: ["Playing", "Paused", "Stopped"],
};

function builtInName(entry: InputEntry): string | undefined {
  return entry.kind === "watcher" && entry.value.provider === "builtin" ? (entry.value.name ?? entry.id) : undefined;
}

/** All that it can be, its default included. Nothing for a number or free text. */
export function choicesOf(entry: InputEntry): string[] | undefined {
  const values = own(VALUES, builtInName(entry) ?? "");
  return Array.isArray(values) ? [...new Set([...values, entry.value.default ?? ""])] : undefined;
}

/** Of the user's own inputs, only the default tells. */
export function isText(entry: InputEntry): boolean {
  const name = builtInName(entry);
  if (name !== undefined) return own(VALUES, name) !== "number" && own(VALUES, name) !== BOOLEAN;
  const { default: fallback } = entry.value;
  const json = entry.kind === "watcher" && entry.value.output === "json";
  return !json && fallback !== undefined && !/^(?:-?\d+(?:\.\d+)?|true|false)$/.test(fallback);
}
