// The variables and filters of wallust 3, and the most common Jinja filters. Colours are upper-case text.

import { basename } from "node:path";
import { adjustHslOrHsv, blendRgb, clamp, hexByte, mapChannels, type Rgb } from "../../../base/color.ts";
import { mapValues } from "../../../base/object-helpers.ts";
import { replaceWithinLimit } from "./operators.ts";
import { terminalColors } from "./terminal-colors.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  failWrongType,
  type TemplateBuiltins,
  type Value,
} from "./value-types.ts";

const upperHex = (bytes: readonly number[], separator = ""): string => bytes.map(hexByte).join(separator).toUpperCase();
const alphaByte = (percent: Value | undefined): number => clamp(expectNumber(percent) / 100) * 255;
const fraction = (channel: number): string => (channel / 255).toFixed(4);

function formatFilter(format: (rgb: Rgb) => Value): Filter {
  return (value) => format(expectColor(value).rgb);
}

/** A colour that came with an alpha keeps it. */
function rgbFilter(change: (rgb: Rgb, argument: Value | undefined) => Rgb): Filter {
  return (value, argument) => {
    const { rgb, alpha } = expectColor(value);
    return `#${upperHex([...change(rgb, argument), ...(/^#?\w{8}$/.test(expectText(value)) ? [alpha * 255] : [])])}`;
  };
}

function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : failWrongType(value, "a list");
}

function joined(list: Value, separator: Value | undefined = ""): string {
  const parts = listOf(list).map((item) => expectText(item).replaceAll("\0", ""));
  return replaceWithinLimit(parts.join("\0"), "\0", expectText(separator));
}

export const wallustSyntax: TemplateBuiltins = {
  outside: ["wallpaper"],
  countsFrom: 1,
  names({ palette, wallpaper }, { values = {} }) {
    const colors = mapValues(terminalColors(palette), (color) => color.toUpperCase());
    const alpha = expectNumber((values.alpha as Value | undefined) ?? 100);
    return {
      ...colors,
      colors: Object.values(colors),
      wallpaper,
      alpha,
      alpha_dec: (alpha / 100).toFixed(alpha % 10 === 0 ? 1 : 2),
      palette: palette.colors.mode ?? "dark",
      backend: "hypricer",
      colorspace: "hct",
    };
  },
  filters: {
    strip: (value) => expectText(value).replace(/^#/, ""),
    rgb: formatFilter((rgb) => rgb.join(",")),
    rgbf: formatFilter((rgb) => rgb.map(fraction).join(", ")),
    xrgb: formatFilter((rgb) => upperHex(rgb, "/")),
    red: formatFilter((rgb) => rgb[0]),
    green: formatFilter((rgb) => rgb[1]),
    blue: formatFilter((rgb) => rgb[2]),
    redf: formatFilter((rgb) => fraction(rgb[0])),
    greenf: formatFilter((rgb) => fraction(rgb[1])),
    bluef: formatFilter((rgb) => fraction(rgb[2])),
    // The parser passes `alpha` as the second argument.
    hexa: (value, alpha) => `#${upperHex([...expectColor(value).rgb, alphaByte(alpha)])}`,
    alpha_hexa: (value) => upperHex([alphaByte(value)]),
    lighten: rgbFilter((rgb, by) => mapChannels(rgb, (channel) => channel + (255 - channel) * expectNumber(by))),
    darken: rgbFilter((rgb, by) => mapChannels(rgb, (channel) => channel * (1 - expectNumber(by)))),
    saturate: rgbFilter((rgb, by) =>
      adjustHslOrHsv(rgb, (old) => ({ saturation: old.saturation + (1 - old.saturation) * expectNumber(by) }), "hsv"),
    ),
    complementary: rgbFilter((rgb) => adjustHslOrHsv(rgb, ({ hue }) => ({ hue: hue + 180 }))),
    blend: rgbFilter((rgb, other) => blendRgb(rgb, expectColor(other).rgb, 0.5)),
    basename: (value) => basename(expectText(value)),
    lower: (value) => expectText(value).toLowerCase(),
    upper: (value) => expectText(value).toUpperCase(),
    trim: (value) => expectText(value).trim(),
    replace: (value, old, replacement) =>
      replaceWithinLimit(expectText(value), expectText(old), expectText(replacement)),
    join: joined,
    length: (value) => (typeof value === "string" ? value : listOf(value)).length,
    first: (value) => listOf(value)[0] ?? "",
    last: (value) => listOf(value).at(-1) ?? "",
    int: (value) => Math.trunc(expectNumber(value)),
    float: expectNumber,
    string: expectText,
  },
};
