// Parses an option's value, from hyprlang or Lua, into colours and numbers that can be calculated with.

import type { OptionType } from "../../languages/hyprland/release-features.ts";
import {
  type Color,
  colorFromInteger,
  formatColor,
  parseColor,
  parseGaps,
} from "../../languages/hyprlang/value-parsers.ts";

/** A gradient's number is its angle, and gaps run clockwise from the top. */
export interface NumericValue {
  colors: Color[];
  numbers: number[];
}

const COLOR = /rgba?\([^)]*\)|0x[\da-f]+|#[\da-f]+/gi;
const SIDES = ["top", "right", "bottom", "left"];

function field(text: string, name: string): number | undefined {
  const found = new RegExp(`\\b${name}"?]?\\s*=\\s*(-?[\\d.]+)`).exec(text);
  return found ? Number(found[1]) : undefined;
}

/** `text` is hyprlang or a Lua literal. Returns undefined if it has neither colours nor numbers. */
export function parseNumericValue(type: OptionType, text: string): NumericValue | undefined {
  const bare = text.replace(/^"(.*)"$/, "$1");
  if (type === "color" || type === "gradient") {
    const written = [...bare.matchAll(COLOR)].flatMap(([color]) => parseColor(color) ?? []);
    const colors = /^\d+$/.test(bare) ? [colorFromInteger(Number(bare))] : written;
    const angle = field(bare, "angle") ?? Number(/(-?\d+)deg/.exec(bare)?.[1] ?? 0);
    return colors.length > 0 ? { colors, numbers: type === "gradient" ? [angle] : [] } : undefined;
  }
  if (type === "gaps") {
    const numbers = bare.startsWith("{")
      ? SIDES.map((side) => field(bare, side) ?? 0)
      : Object.values(parseGaps(bare) ?? {});
    return numbers.length > 0 ? { colors: [], numbers: numbers as number[] } : undefined;
  }
  const number = type === "int" || type === "float" ? Number(bare || undefined) : Number.NaN;
  return Number.isFinite(number) ? { colors: [], numbers: [number] } : undefined;
}

/** Formats the value as hyprlang. */
export function formatNumericValue(type: OptionType, { colors, numbers }: NumericValue): string {
  const rounded = numbers.map((number) => (type === "float" ? Number(number.toFixed(3)) : Math.round(number)));
  if (colors.length > 0) return [...colors.map(formatColor), ...rounded.map((angle) => `${angle}deg`)].join(" ");
  return (new Set(rounded).size === 1 ? rounded.slice(0, 1) : rounded).join(",");
}
