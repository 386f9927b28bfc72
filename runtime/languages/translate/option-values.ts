// Checks an option's value against its type, and formats it for both hyprlang and Lua.

import { getOwn } from "../../base/object-helpers.ts";
import type { OptionType } from "../hyprland/release-features.ts";
import {
  colorFromInteger,
  formatColor,
  type Gaps,
  type Gradient,
  parseBoolean,
  parseColor,
  parseFloatPrefix,
  parseGaps,
  parseGradient,
  parseInteger,
  parseVec2,
} from "../hyprlang/value-parsers.ts";
import type { Lua } from "../lua/printer.ts";
import { failAsInvalid, type LineReporter, quoted } from "./line-result.ts";

export interface ParsedValue {
  /** The value in hyprlang. */
  text: string;
  value: Lua;
}

const WEIGHTS = /^(?:thin|ultralight|light|semilight|book|normal|medium|semibold|bold|ultrabold|heavy|ultraheavy)$/i;

const EXPECTED: Record<OptionType, string> = {
  int: "a whole number",
  float: "a number",
  bool: "true or false",
  string: "text",
  vec2: "two numbers separated by a space",
  color: "a colour such as rgba(33ccffee)",
  gradient: "up to ten colours such as rgba(33ccffee), and an optional angle such as 45deg",
  gaps: "one to four whole numbers separated by commas",
  weight: "a font weight such as 400 or bold",
};

export function gapsToLua(gaps: Gaps): Lua {
  return new Set(Object.values(gaps)).size === 1 ? gaps.top : { ...gaps };
}

export function gradientToLua({ colors, angle }: Gradient): Lua {
  const texts = colors.map(formatColor);
  return texts.length === 1 && angle === 0 ? (texts[0] ?? "") : { colors: texts, angle: angle || undefined };
}

const PARSERS: Record<OptionType, (text: string) => Lua | ParsedValue | undefined> = {
  int: parseInteger,
  float: parseFloatPrefix,
  bool: parseBoolean,
  string: (text) => (text === "[[EMPTY]]" ? "" : text),
  vec2(text) {
    const vector = parseVec2(text);
    return vector && [vector.x, vector.y];
  },
  color(text) {
    // hyprlang reads a colour as an integer, so it does not accept the `#` form.
    const argb = parseInteger(text);
    const color = argb === undefined ? parseColor(text) : colorFromInteger(argb);
    return color && { text: argb === undefined ? formatColor(color) : text, value: formatColor(color) };
  },
  gradient(text) {
    const gradient = parseGradient(text);
    if (!gradient) return undefined;
    // Always write the angle, because without one a running Hyprland keeps the old angle.
    const withAngle = `${gradient.colors.map(formatColor).join(" ")} ${gradient.angle}deg`;
    return { text: withAngle, value: gradientToLua(gradient) };
  },
  gaps(text) {
    const gaps = parseGaps(text);
    return gaps && gapsToLua(gaps);
  },
  weight: (text) => (/^\d{1,4}$/.test(text) ? Number(text) : WEIGHTS.test(text) ? text.toLowerCase() : undefined),
};

export function tryParseValue(type: OptionType, text: string): ParsedValue | undefined {
  const found = getOwn(PARSERS, type)?.(text);
  if (found === undefined) return undefined;
  return typeof found === "object" && "text" in found ? (found as ParsedValue) : { text, value: found as Lua };
}

export function parseValue(name: string, type: OptionType, text: string, translator: LineReporter): ParsedValue {
  const parsed = tryParseValue(type, text);
  if (!parsed) {
    const isLostColor = text === "" && (type === "color" || type === "gradient");
    const variable = /\$[\w.-]+/.exec(text)?.[0];
    const message = `${name} takes ${EXPECTED[type]}, ${text === "" ? "but its value is empty" : `not ${quoted(text)}`}.`;
    const hint = isLostColor ? "In hyprlang, # starts a comment. Write rgb(rrggbb)." : undefined;
    failAsInvalid(message, variable ? `Define ${variable} before this line.` : hint, "invalid-option-value");
  }
  if (type === "gaps" && /\d\s+-?\d/.test(text)) {
    translator.note("advice", `Hyprland reads only the first number of ${quoted(text)}.`, "Put commas between them.");
  }
  return parsed;
}

/** Guesses the type from the text, for a plugin's option or one that is newer than our table. */
export function parseUntypedValue(text: string): ParsedValue {
  if (/^(?:true|false|yes|no|on|off)$/.test(text)) return { text, value: parseInteger(text) === 1 };
  if (/^-?(?:\d{1,15}\.?\d*|\.\d+)$/.test(text)) return { text, value: Number(text) };
  const gradient = /^(?:rgb|0x)/.test(text) ? parseGradient(text.replace(/,\s+/g, ",")) : undefined;
  return { text, value: gradient ? gradientToLua(gradient) : text };
}
