// matugen's colour formats and filters. Filters run before the format is applied, so a colour carries its format.

import { argbFromRgb, Blend, hexFromArgb } from "@material/material-color-utilities";
import {
  adjustHslOrHsv,
  clamp,
  type HslOrHsv,
  type HslOrHsvName,
  hexByte,
  hexToRgb,
  mapChannels,
  type Rgb,
  toHslOrHsv,
} from "../../../base/color.ts";
import { suggest } from "../../../base/did-you-mean.ts";
import { getOwn } from "../../../base/object-helpers.ts";
import { replaceWithinLimit } from "./operators.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  failWrongType,
  TemplateColor,
  TemplateError,
  type Value,
} from "./value-types.ts";

const bytes = ({ rgb }: TemplateColor): Rgb => mapChannels(rgb, Math.round);
const hex = ({ rgb }: TemplateColor): string => rgb.map(hexByte).join("");
const alphaHex = ({ alpha }: TemplateColor): string => hexByte(alpha * 255);
const opacity = ({ alpha }: TemplateColor): number => Number(alpha.toFixed(3));

function hsl({ rgb }: TemplateColor): [hue: number, saturation: number, lightness: number] {
  const { hue, saturation, level } = toHslOrHsv(rgb);
  return [Math.round(hue) % 360, Math.round(saturation * 100), Math.round(level * 100)];
}

const hslFields = (color: TemplateColor): string => `${hsl(color).join("%, ").replace("%", "")}%`;

export const COLOR_FORMATS: Readonly<Record<string, (color: TemplateColor) => string | number>> = {
  hex: (color) => `#${hex(color)}`,
  hex_stripped: hex,
  hex_alpha: (color) => `#${hex(color)}${alphaHex(color)}`,
  hex_alpha_stripped: (color) => hex(color) + alphaHex(color),
  alpha_hex: (color) => `#${alphaHex(color)}${hex(color)}`,
  alpha_hex_stripped: (color) => alphaHex(color) + hex(color),
  rgb: (color) => `rgb(${bytes(color).join(", ")})`,
  rgba: (color) => `rgba(${bytes(color).join(", ")}, ${opacity(color)})`,
  hsl: (color) => `hsl(${hslFields(color)})`,
  hsla: (color) => `hsla(${hslFields(color)}, ${opacity(color)})`,
  red: (color) => bytes(color)[0],
  green: (color) => bytes(color)[1],
  blue: (color) => bytes(color)[2],
  alpha: ({ alpha }) => Math.round(alpha * 255),
  hue: (color) => hsl(color)[0],
  saturation: (color) => hsl(color)[1],
  lightness: (color) => hsl(color)[2],
};

export function formatMatugenColor(color: TemplateColor): string {
  const format = getOwn(COLOR_FORMATS, color.formatName ?? "");
  if (!format)
    throw new TemplateError("missing-format", "This colour has no format.", "Add one, such as .hex or .rgb.");
  return String(format(color));
}

/** A colour that is given as text keeps the format of that text. */
function colorOf(value: Value | undefined): TemplateColor {
  if (value instanceof TemplateColor) return value;
  const { rgb, alpha } = expectColor(value);
  const text = expectText(value);
  const digits = `hex${/^#?\w{8}$/.test(text) ? "_alpha" : ""}${/^[\da-f]+$/i.test(text) ? "_stripped" : ""}`;
  return new TemplateColor(rgb, alpha, /^(?:rgb|hsl)a?/.exec(text)?.[0] ?? digits);
}

function rgbFilter(change: (rgb: Rgb, ...args: Array<Value | undefined>) => Rgb): Filter {
  return (value, ...args) => {
    const { rgb, alpha, formatName } = colorOf(value);
    return new TemplateColor(change(rgb, ...args), alpha, formatName);
  };
}

function spaceOf(name: Value | undefined = "hsl"): HslOrHsvName {
  return name === "hsl" || name === "hsv" ? name : failWrongType(name, "hsl or hsv");
}

/** `amount` is in percent. */
function hslFilter(change: (old: HslOrHsv, amount: number) => Partial<HslOrHsv>): Filter {
  return rgbFilter((rgb, amount, space) =>
    adjustHslOrHsv(rgb, (old) => change(old, expectNumber(amount) / 100), spaceOf(space)),
  );
}

function channel(at: number): Filter {
  return rgbFilter((rgb, value) => mapChannels(rgb.with(at, expectNumber(value)) as unknown as Rgb, Number));
}

const textOf = (value: Value | undefined): string =>
  value instanceof TemplateColor ? formatMatugenColor(value) : expectText(value);
const argbOf = (rgb: Rgb): number => argbFromRgb(...mapChannels(rgb, Math.round));

function words(value: Value): string[] {
  const spaced = textOf(value).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return spaced.toLowerCase().match(/[^\s_-]+/g) ?? [];
}

/** Returns the name of the nearest colour. `among` alternates between names and colours. */
function closest(value: Value, ...among: Array<Value | undefined>): Value {
  const { rgb } = colorOf(value);
  let [best, minDistance]: [Value, number] = ["", Number.POSITIVE_INFINITY];
  for (let at = 0; at < among.length; at += 2) {
    const distance = Math.hypot(...colorOf(among[at + 1]).rgb.map((each, index) => each - (rgb[index] ?? 0)));
    if (distance < minDistance) [best, minDistance] = [textOf(among[at]), distance];
  }
  return best;
}

function formatted(value: Value, name: Value | undefined): TemplateColor {
  const { rgb, alpha } = colorOf(value);
  const format = expectText(name);
  if (getOwn(COLOR_FORMATS, format)) return new TemplateColor(rgb, alpha, format);
  const hint = suggest(format, Object.keys(COLOR_FORMATS));
  throw new TemplateError("unknown-format", `There is no colour format "${format.slice(0, 40)}".`, hint);
}

const lower: Filter = (value) => textOf(value).toLowerCase();
const upper: Filter = (value) => textOf(value).toUpperCase();

export const MATUGEN_FILTERS: Readonly<Record<string, Filter>> = {
  lighten: hslFilter(({ level }, amount) => ({ level: level + amount })),
  auto_lightness: hslFilter(({ level }, amount) => ({ level: level < 0.5 ? level + amount : level - amount })),
  set_lightness: hslFilter((_, level) => ({ level })),
  saturate: hslFilter(({ saturation }, amount) => ({ saturation: saturation + amount })),
  set_saturation: hslFilter((_, saturation) => ({ saturation })),
  set_hue: rgbFilter((rgb, hue) => adjustHslOrHsv(rgb, () => ({ hue: expectNumber(hue) }))),
  grayscale: rgbFilter((rgb) => adjustHslOrHsv(rgb, () => ({ saturation: 0 }))),
  invert: rgbFilter((rgb) => mapChannels(rgb, (value) => 255 - value)),
  harmonize: rgbFilter((rgb, to) => hexToRgb(hexFromArgb(Blend.harmonize(argbOf(rgb), argbOf(colorOf(to).rgb))))),
  set_red: channel(0),
  set_green: channel(1),
  set_blue: channel(2),
  set_alpha: (value, alpha) =>
    new TemplateColor(colorOf(value).rgb, clamp(expectNumber(alpha)), colorOf(value).formatName),
  to_color: colorOf,
  format: formatted,
  closest,
  replace: (value, old, replacement) => replaceWithinLimit(textOf(value), textOf(old), textOf(replacement)),
  lower_case: lower,
  to_lower: lower,
  upper_case: upper,
  to_upper: upper,
  snake_case: (value) => words(value).join("_"),
  kebab_case: (value) => words(value).join("-"),
  camel_case: (value) =>
    words(value)
      .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
      .join(""),
};
