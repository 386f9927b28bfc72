// An option's value: checked against its type, and spelled for both languages.

import { own } from "../../base/records.ts";
import type { OptionType } from "../hyprland/releases.ts";
import {
  colorFromInteger,
  formatColor,
  type Gaps,
  type Gradient,
  parseColor,
  parseFloatPrefix,
  parseGaps,
  parseGradient,
  parseInteger,
  parseVec2,
} from "../hyprlang/values.ts";
import type { Lua } from "../lua/syntax.ts";
import { invalid, quoted, type Translator } from "./verdict.ts";

export interface Spelled {
  /** For hyprlang. */
  text: string;
  value: Lua;
}

const WEIGHTS = /^(?:thin|ultralight|light|semilight|book|normal|medium|semibold|bold|ultrabold|heavy|ultraheavy)$/i;

const EXPECTED: Record<OptionType, string> = {
  int: "a whole number",
  float: "a number",
  bool: "true or false",
  string: "text",
  vec2: "two numbers with a space between",
  color: "a colour such as rgba(33ccffee)",
  gradient: "up to ten colours such as rgba(33ccffee), and an optional angle such as 45deg",
  gaps: "one to four whole numbers with commas between",
  weight: "a font weight such as 400 or bold",
};

export function gapsToLua(gaps: Gaps): Lua {
  return new Set(Object.values(gaps)).size === 1 ? gaps.top : { ...gaps };
}

export function gradientToLua({ colors, angle }: Gradient): Lua {
  const spelled = colors.map(formatColor);
  return spelled.length === 1 && angle === 0 ? (spelled[0] ?? "") : { colors: spelled, angle: angle || undefined };
}

const SPELL: Record<OptionType, (text: string) => Lua | Spelled | undefined> = {
  int: parseInteger,
  float: parseFloatPrefix,
  bool(text) {
    const number = parseInteger(text);
    return number === undefined ? undefined : number !== 0;
  },
  string: (text) => (text === "[[EMPTY]]" ? "" : text),
  vec2(text) {
    const vector = parseVec2(text);
    return vector && [vector.x, vector.y];
  },
  color(text) {
    // To hyprlang a colour is an integer, which has no `#` form.
    const argb = parseInteger(text);
    const color = argb === undefined ? parseColor(text) : colorFromInteger(argb);
    return color && { text: argb === undefined ? formatColor(color) : text, value: formatColor(color) };
  },
  gradient(text) {
    const gradient = parseGradient(text);
    if (!gradient) return undefined;
    // Always with its angle: given none, a running Hyprland keeps the old one.
    return {
      text: `${gradient.colors.map(formatColor).join(" ")} ${gradient.angle}deg`,
      value: gradientToLua(gradient),
    };
  },
  gaps(text) {
    const gaps = parseGaps(text);
    return gaps && gapsToLua(gaps);
  },
  weight: (text) => (/^\d{1,4}$/.test(text) ? Number(text) : WEIGHTS.test(text) ? text.toLowerCase() : undefined),
};

export function trySpell(type: OptionType, text: string): Spelled | undefined {
  const found = own(SPELL, type)?.(text);
  if (found === undefined) return undefined;
  return typeof found === "object" && "text" in found ? (found as Spelled) : { text, value: found as Lua };
}

export function spell(name: string, type: OptionType, text: string, translator: Translator): Spelled {
  const spelled = trySpell(type, text);
  if (!spelled) {
    const colour = text === "" && (type === "color" || type === "gradient");
    const variable = /\$[\w.-]+/.exec(text)?.[0];
    invalid(
      `${name} takes ${EXPECTED[type]}, not ${text === "" ? "nothing" : quoted(text)}.`,
      colour
        ? "In hyprlang # starts a comment: write rgb(rrggbb)."
        : variable && `Define ${variable} before this line.`,
    );
  }
  if (type === "gaps" && /\d\s+-?\d/.test(text)) {
    translator.note("advice", `Hyprland reads only the first number of ${quoted(text)}.`, "Put commas between them.");
  }
  return spelled;
}

/** For a plugin's option, or one newer than the table: the type that the text looks like. */
export function guessSpelling(text: string): Spelled {
  if (/^(?:true|false|yes|no|on|off)$/.test(text)) return { text, value: parseInteger(text) === 1 };
  if (/^-?(?:\d{1,15}\.?\d*|\.\d+)$/.test(text)) return { text, value: Number(text) };
  const gradient = /^(?:rgb|0x)/.test(text) ? parseGradient(text.replace(/,\s+/g, ",")) : undefined;
  return { text, value: gradient ? gradientToLua(gradient) : text };
}
