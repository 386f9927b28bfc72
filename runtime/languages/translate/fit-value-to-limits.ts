// Adjusts a value to the type and the limits that an option has in one Hyprland version.

import { getOwn } from "../../base/object-helpers.ts";
import { isError, type Problem } from "../../base/problem.ts";
import { NEWEST, type Option, RELEASES, versionName } from "../hyprland/release-features.ts";
import { type Lua, printInline, Raw } from "../lua/printer.ts";
import { type Finding, makeFinding } from "./line-result.ts";

/** The problem code for a value outside the limits of its option. */
export const OUT_OF_RANGE = "out-of-range";
const EPSILON = 1e-6;

/** True for an error, and for a warning that Hyprland would change or reject a value. */
export function meansWrongValue(problem: Problem): boolean {
  return isError(problem) || problem.code === OUT_OF_RANGE;
}

export function clampToRange(value: Lua, { min, max }: Pick<Option, "min" | "max">): Lua {
  if (Array.isArray(value)) {
    const clamped = value.map((each) => clampToRange(each, { min, max }));
    return clamped.every((each, at) => each === value[at]) ? value : clamped;
  }
  if (typeof value !== "number") return value;
  // Hyprland stores a limit as a 32-bit float, so it would find 0.1 to be less than a minimum of 0.1.
  if (min !== undefined && value < Math.fround(min))
    return Math.fround(min) > min ? Number((min + EPSILON).toFixed(7)) : Math.max(value, min);
  if (max !== undefined && value > Math.fround(max))
    return Math.fround(max) < max ? Number((max - EPSILON).toFixed(7)) : Math.min(value, max);
  return value;
}

/** Ignores the tiny amount by which `clampToRange` moves a value that is exactly at its limit. */
export function valuesDiffer(a: Lua | undefined, b: Lua | undefined): boolean {
  return typeof a === "number" && typeof b === "number" ? Math.abs(a - b) > EPSILON * 2 : a !== b;
}

/** Returns the number that a name such as "on" means for this option, in any Hyprland version. */
export function choiceToNumber(name: string, option: Option, word: string): number | undefined {
  const options = [option, ...RELEASES.map((release) => release.options.get(name))];
  return options.map((each) => getOwn(each?.names, word)).find((number) => number !== undefined);
}

/** Returns the nearest value that the option accepts: `value` itself if it is valid, or undefined if none is near. */
export function nearestValidValue(value: Lua, option: Option, bounded: boolean | undefined): Lua | undefined {
  if (option.type === "bool" && typeof value === "number" && value !== 0 && value !== 1) return true;
  const colors = option.type === "color" && typeof value === "object" && "colors" in value ? value.colors : undefined;
  if (colors) return Array.isArray(colors) ? colors[0] : new Raw(`(${printInline(colors)})[1]`);
  if (!bounded) return value;
  if (option.choices) return typeof value === "string" && !option.choices.includes(value) ? undefined : value;
  return clampToRange(value, option);
}

export function describeLimits({ choices, min, max }: Option): string {
  if (choices) return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return max === undefined ? `${min} or more` : `from ${min} to ${max}`;
}

/** The first Hyprland version that enforces the limits of options. */
export const FIRST_STRICT_VERSION = versionName(RELEASES.find(({ traits }) => traits.bounded) ?? NEWEST);

/** Explains why `nearestValidValue` changed `value`. */
export function explainAdjustment(name: string, value: Lua, fitted: Lua | undefined, option: Option): Finding {
  if (option.type === "color")
    return makeFinding("unsupported", `This Hyprland accepts no gradient for ${name}, so the first colour is used.`);
  const printed = printInline(value);
  if (option.type === "bool")
    return makeFinding("unsupported", `This Hyprland accepts only on or off for ${name}, so ${printed} becomes on.`);
  const result = fitted === undefined ? "is left out" : `becomes ${[fitted].flat().join(" ")}`;
  const message = `In Hyprland ${FIRST_STRICT_VERSION} and later, ${name} must be ${describeLimits(option)}, so it ${result}.`;
  return makeFinding(fitted === undefined ? "unsupported" : "adjusted", message, undefined, OUT_OF_RANGE);
}
