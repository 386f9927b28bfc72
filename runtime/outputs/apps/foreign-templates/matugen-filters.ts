// matugen's colour formats, and the names of its filters.

import { hexByte, mapChannels, type Rgb, toHslOrHsv } from "../../../base/color.ts";
import { suggest } from "../../../base/did-you-mean.ts";
import { getOwn } from "../../../base/object-helpers.ts";
import { COLOR_FILTERS, colorOf } from "../../../theme/templates/color-filters.ts";
import { CASE_FILTERS, JINJA_FILTERS, withColorsAsText } from "../../../theme/templates/text-filters.ts";
import {
  expectText,
  type Filter,
  TemplateColor,
  TemplateError,
  type Value,
} from "../../../theme/templates/value-types.ts";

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
  format: formatted,
  ...withColorsAsText(
    { ...CASE_FILTERS, replace, lower_case: lower, to_lower: lower, upper_case: upper, to_upper: upper },
    formatMatugenColor,
  ),
};
