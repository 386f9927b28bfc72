// Chooses the page's control for a param, an input, a key of the schema, or a Hyprland option.

import { builtInInputName, numberRangeOf, possibleValuesOf } from "../../../../codegen/load/possible-input-values.ts";
import type { InputEntry } from "../../../../codegen/load/registry.ts";
import type { StudioRules } from "../../../../codegen/schema/setting-rules.ts";
import type { JsonSchema } from "../../../../codegen/schema/validate.ts";
import { getOwn } from "../../../../runtime/base/object-helpers.ts";
import type { Option } from "../../../../runtime/languages/hyprland/release-features.ts";
import type { ParamSpec } from "../../../../runtime/settings/params.ts";
import { type FontFamily, installedFonts } from "../../../../runtime/system/fonts.ts";
import { tryParseColor } from "../../../../runtime/theme/palette/color-helpers.ts";
import type { FormControl, MenuChoice } from "../../protocol.ts";

/** Simulated values for the built-in inputs that have no default, because a machine may not have them. */
const TYPICAL: Record<string, string> = {
  cpu_usage: "12",
  cpu_temp: "45",
  memory_usage: "35",
  disk_usage: "40",
  battery_level: "80",
  battery_status: "Discharging",
  on_battery: "true",
  power_profile: "balanced",
  network: "wifi",
  bluetooth: "on",
  volume: "50",
  active_window: "firefox",
  workspace: "1",
  window_count: "2",
};

/** The slider's range for inputs that have no maximum. */
const SPANS: Record<string, [number, number]> = {
  cpu_temp: [20, 110],
  net_rate: [0, 20_000],
  volume: [0, 150],
  window_count: [0, 12],
};

const UNITS: Record<string, string> = { cpu_temp: "°C", net_rate: "KiB/s", volume: "%", sun_elevation: "°" };
const SUGGESTIONS: Record<string, string[]> = { active_window: ["firefox", "kitty", "code", "mpv"] };

export function choiceControl(values: readonly string[]): FormControl {
  return { kind: "choice", choices: values.map((value) => [value, value || "none"]) };
}

/** Without bounds, the slider's range is a few times the typical value. */
function numberAround(typical: number, min?: number, max?: number): FormControl {
  const narrow = min !== undefined && max !== undefined && max - min <= 2;
  const step = narrow || ![typical, min ?? 0, max ?? 0].every(Number.isInteger) ? 0.01 : 1;
  const extent = step < 1 && Math.abs(typical) <= 1 ? 1 : Math.max(Math.ceil(Math.abs(typical)) * 4, 10);
  const low = min ?? Math.min(typical < 0 ? -extent : 0, (max ?? extent) - extent);
  return { kind: "number", min, max, step, span: [low, max ?? Math.max(low, 0) + extent] };
}

export function controlForParam({ default: value, min, max, app }: ParamSpec): FormControl {
  if (typeof value === "boolean") return { kind: "switch" };
  if (typeof value === "number") return numberAround(value, min, app ? undefined : max);
  if (Array.isArray(value)) return { kind: "list", numbers: typeof value[0] === "number" };
  return { kind: value.startsWith("#") && tryParseColor(value) ? "color" : "text" };
}

export function typicalInputValue(entry: InputEntry): string {
  return getOwn(TYPICAL, builtInInputName(entry) ?? "") ?? entry.value.default ?? "";
}

export function controlForInput(entry: InputEntry): FormControl {
  const [name, typical] = [builtInInputName(entry) ?? "", typicalInputValue(entry)];
  const [choices, range] = [possibleValuesOf(entry), numberRangeOf(entry)];
  if (/^(?:true|false)$/.test(typical)) return { kind: "switch" };
  if (choices) return choiceControl(choices.filter(Boolean));
  if (range) {
    const [min, max] = [range.min, Number.isFinite(range.max) ? range.max : undefined];
    const unit = getOwn(UNITS, name) ?? (max === 100 ? "%" : undefined);
    return { kind: "number", min, max, step: 1, span: getOwn(SPANS, name) ?? [min, range.max], unit };
  }
  if (!name && typical === "0") return { kind: "number", step: 1, span: [0, 100] };
  if (!name && /^-?\d+(?:\.\d+)?$/.test(typical)) return numberAround(Number(typical));
  return { kind: "text", suggestions: getOwn(SUGGESTIONS, name) };
}

let fonts: FontFamily[] | undefined;

/** Lists the fonts of the wanted kind first. Without fontconfig, the user types a name. */
function fontControl(monospace: boolean): FormControl {
  fonts ??= installedFonts();
  const choices = fonts
    ?.toSorted((a, b) => Number(b.isMonospace === monospace) - Number(a.isMonospace === monospace))
    .map(({ name, isMonospace }): MenuChoice => [name, name, isMonospace ? "Monospace" : "Proportional"]);
  return choices ? { kind: "choice", choices } : { kind: "text" };
}

const NAMED_CONTROLS: Record<NonNullable<StudioRules["control"]>, () => FormControl> = {
  duration: () => ({ kind: "duration" }),
  amount: () => ({ kind: "number", min: 0, max: 1, step: 0.05, span: [0, 1] }),
  font: () => fontControl(false),
  "monospace-font": () => fontControl(true),
};

export function controlForKey(schema: JsonSchema, { control }: StudioRules = {}): FormControl {
  return control ? NAMED_CONTROLS[control]() : controlForSchema(schema);
}

function controlForSchema({ type, enum: choices, minimum, maximum }: JsonSchema): FormControl {
  if (choices) return choiceControl(choices.map(String));
  if (type === "boolean") return { kind: "switch" };
  if (type === "array") return { kind: "list", numbers: false };
  if (type !== "number" && type !== "integer") return { kind: "text" };
  return { kind: "number", min: minimum, max: maximum, step: type === "integer" ? 1 : 0.01 };
}

export function controlForOption({ type, min, max, choices, default: typical = "0" }: Option): FormControl {
  if (type === "bool") return { kind: "switch" };
  if (type === "gradient" || type === "color") return { kind: "gradient", single: type === "color" };
  if (type === "gaps") return { kind: "number", min: 0, step: 1, span: [0, 60] };
  if (choices) return choiceControl(choices);
  if (type !== "int" && type !== "float") return { kind: "text" };
  const control = numberAround(Number(typical) || 0, min, max);
  return control.kind === "number" ? { ...control, step: type === "int" ? 1 : 0.01 } : control;
}
