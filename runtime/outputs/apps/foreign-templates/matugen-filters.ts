// matugen's colour formats, and the names of its filters.

import { hexByte, mapChannels, type Rgb, toHslOrHsv } from "../../../base/color.ts";
import { suggest } from "../../../base/did-you-mean.ts";
import { getOwn } from "../../../base/object-helpers.ts";
import { COLOR_FILTERS, colorOf } from "../../../theme/templates/color-filters.ts";
import { OPERATORS } from "../../../theme/templates/operators.ts";
import { CASE_FILTERS, JINJA_FILTERS, withColorsAsText, words } from "../../../theme/templates/text-filters.ts";
import {
  expectText,
  type Filter,
  TemplateColor,
  TemplateError,
  type Value,
} from "../../../theme/templates/value-types.ts";

const bytes = ({ rgb }: TemplateColor): Rgb => mapChannels(rgb, Math.round);
const hex = ({ rgb }: TemplateColor): string => rgb.map(hexByte).join("");
const upperHex = (...channels: number[]): string => channels.map(hexByte).join("").toUpperCase();
const twoDecimals = (number: number): number => Number(number.toFixed(2));
const opacity = ({ alpha }: TemplateColor): number => twoDecimals(alpha);
/** The margin keeps an error of rounding from making 49 of 50. */
const wholePart = (number: number): number => Math.trunc(number + 1e-9);

function hsl({ rgb }: TemplateColor, round: (number: number) => number): [number, number, number] {
  const { hue, saturation, level } = toHslOrHsv(rgb);
  return [round(hue) % 360, round(saturation * 100), round(level * 100)];
}

const hslFields = (color: TemplateColor): string => `${hsl(color, Math.round).join("%, ").replace("%", "")}%`;

export const COLOR_FORMATS: Readonly<Record<string, (color: TemplateColor) => string | number>> = {
  hex: (color) => `#${hex(color)}`,
  hex_stripped: hex,
  hex_alpha: ({ rgb, alpha }) => `#${upperHex(...rgb, alpha * 255)}`,
  hex_alpha_stripped: ({ rgb, alpha }) => upperHex(...rgb, alpha * 255),
  alpha_hex: ({ rgb, alpha }) => `#${upperHex(alpha * 255, ...rgb)}`,
  alpha_hex_stripped: ({ rgb, alpha }) => upperHex(alpha * 255, ...rgb),
  rgb: (color) => `rgb(${bytes(color).join(", ")})`,
  rgba: (color) => `rgba(${bytes(color).join(", ")}, ${opacity(color)})`,
  hsl: (color) => `hsl(${hslFields(color)})`,
  hsla: (color) => `hsla(${hslFields(color)}, ${opacity(color)})`,
  red: (color) => bytes(color)[0],
  green: (color) => bytes(color)[1],
  blue: (color) => bytes(color)[2],
  alpha: opacity,
  hue: (color) => hsl(color, wholePart)[0],
  saturation: (color) => hsl(color, wholePart)[1],
  lightness: (color) => hsl(color, wholePart)[2],
};

function inItsFormat(color: TemplateColor): string | number {
  const format = getOwn(COLOR_FORMATS, color.formatName ?? "");
  if (!format)
    throw new TemplateError("missing-format", "This colour has no format.", "Add one, such as .hex or .rgb.");
  return format(color);
}

export function formatMatugenValue(value: Value): string {
  const plain = value instanceof TemplateColor ? inItsFormat(value) : value;
  return expectText(typeof plain === "number" ? twoDecimals(plain) : plain);
}

function formatted(value: Value, name: Value | undefined): TemplateColor {
  const { rgb, alpha } = colorOf(value);
  const format = expectText(name);
  if (getOwn(COLOR_FORMATS, format)) return new TemplateColor(rgb, alpha, format);
  const hint = suggest(format, Object.keys(COLOR_FORMATS));
  throw new TemplateError("unknown-format", `There is no colour format "${format.slice(0, 40)}".`, hint);
}

const { lower, upper, replace } = JINJA_FILTERS;

export const MATUGEN_FILTERS: Readonly<Record<string, Filter>> = {
  ...COLOR_FILTERS,
  ...withColorsAsText({ ...CASE_FILTERS, replace, to_lower: lower, upper_case: upper, to_upper: upper }, inItsFormat),
  lower_case: (value) => (typeof value === "string" ? words(value).join(" ") : formatMatugenValue(value).toLowerCase()),
  to_color: (value) => (value instanceof TemplateColor ? value : formatted(value, "hex")),
  format: formatted,
};

/** A channel, such as `.red`, is a number in a calculation. */
export const MATUGEN_OPERATORS = withColorsAsText(OPERATORS, inItsFormat);
