// A value brought to what one Hyprland's option takes.

import { own } from "../../base/records.ts";
import { NEWEST, type Option, RELEASES, titleOf } from "../hyprland/releases.ts";
import { type Lua, printInline, Raw } from "../lua/syntax.ts";
import type { Finding } from "./verdict.ts";

const HAIR = 1e-6;

export function withinRange(value: Lua, { min, max }: Pick<Option, "min" | "max">): Lua {
  if (Array.isArray(value)) {
    const held = value.map((each) => withinRange(each, { min, max }));
    return held.every((each, at) => each === value[at]) ? value : held;
  }
  if (typeof value !== "number") return value;
  // Hyprland keeps a bound as a 32-bit float, by which 0.1 is less than its own minimum of 0.1.
  if (min !== undefined && value < Math.fround(min))
    return Math.fround(min) > min ? Number((min + HAIR).toFixed(7)) : Math.max(value, min);
  if (max !== undefined && value > Math.fround(max))
    return Math.fround(max) < max ? Number((max - HAIR).toFixed(7)) : Math.min(value, max);
  return value;
}

/** Whether they differ by more than `withinRange` moves a value that is at its bound. */
export function differs(a: Lua | undefined, b: Lua | undefined): boolean {
  return typeof a === "number" && typeof b === "number" ? Math.abs(a - b) > HAIR * 2 : a !== b;
}

/** The number that a word stands for, on this Hyprland or on any. */
export function namedValue(name: string, option: Option, word: string): number | undefined {
  const options = [option, ...RELEASES.map((release) => release.options.get(name))];
  return options.map((each) => own(each?.names, word)).find((number) => number !== undefined);
}

/** The nearest value that the option takes: the very same if it fits, and nothing if none is near. */
export function fit(value: Lua, option: Option, bounded: boolean | undefined): Lua | undefined {
  if (option.type === "bool" && typeof value === "number" && value !== 0 && value !== 1) return true;
  const colors = option.type === "color" && typeof value === "object" && "colors" in value ? value.colors : undefined;
  if (colors) return Array.isArray(colors) ? colors[0] : new Raw(`(${printInline(colors)})[1]`);
  if (!bounded) return value;
  if (option.choices) return typeof value === "string" && !option.choices.includes(value) ? undefined : value;
  return withinRange(value, option);
}

export function limitsOf({ choices, min, max }: Option): string {
  if (choices) return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return max === undefined ? `from ${min} up` : `from ${min} to ${max}`;
}

/** The first Hyprland that holds options to their limits. */
export const BOUNDED_FROM = titleOf(RELEASES.find(({ traits }) => traits.bounded) ?? NEWEST);

/** What to say where `fit` did not give `value` itself. */
export function misfit(name: string, value: Lua, fitted: Lua | undefined, option: Option): Finding {
  if (option.type === "color")
    return {
      kind: "lacking",
      message: `This Hyprland takes no gradient for ${name}, so all but its first colour is left out.`,
    };
  if (option.type === "bool")
    return {
      kind: "lacking",
      message: `This Hyprland takes ${name} only as on or off, so ${printInline(value)} becomes on.`,
    };
  const result = fitted === undefined ? "is left out" : `becomes ${[fitted].flat().join(" ")}`;
  return {
    kind: fitted === undefined ? "lacking" : "held",
    message: `From ${BOUNDED_FROM} Hyprland takes ${name} only ${limitsOf(option)}, so it ${result}.`,
  };
}
