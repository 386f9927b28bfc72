// The variables and filters of wallust 3, and the most common Jinja filters. Colours are upper-case text.

import { basename } from "node:path";
import { adjustHslOrHsv, blendRgb, clamp, hexByte, mapChannels, type Rgb } from "../../../base/color.ts";
import { mapValues } from "../../../base/records.ts";
import { replaced } from "./operators.ts";
import { terminalColors } from "./terminal.ts";
import { type Filter, numberOf, paintOf, plainText, type Syntax, type Value, wrong } from "./values.ts";

const upperHex = (bytes: readonly number[], separator = ""): string => bytes.map(hexByte).join(separator).toUpperCase();
const alphaByte = (percent: Value | undefined): number => clamp(numberOf(percent) / 100) * 255;
const fraction = (channel: number): string => (channel / 255).toFixed(4);

function formatFilter(format: (rgb: Rgb) => Value): Filter {
  return (value) => format(paintOf(value).rgb);
}

/** A colour that came with an alpha keeps it. */
function rgbFilter(change: (rgb: Rgb, argument: Value | undefined) => Rgb): Filter {
  return (value, argument) => {
    const { rgb, alpha } = paintOf(value);
    return `#${upperHex([...change(rgb, argument), ...(/^#?\w{8}$/.test(plainText(value)) ? [alpha * 255] : [])])}`;
  };
}

function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : wrong(value, "a list");
}

function joined(list: Value, separator: Value | undefined = ""): string {
  const parts = listOf(list).map((item) => plainText(item).replaceAll("\0", ""));
  return replaced(parts.join("\0"), "\0", plainText(separator));
}

export const wallust: Syntax = {
  outside: ["wallpaper"],
  countsFrom: 1,
  names({ palette, wallpaper }, { values = {} }) {
    const colors = mapValues(terminalColors(palette), (color) => color.toUpperCase());
    const alpha = numberOf((values.alpha as Value | undefined) ?? 100);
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
    strip: (value) => plainText(value).replace(/^#/, ""),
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
    hexa: (value, alpha) => `#${upperHex([...paintOf(value).rgb, alphaByte(alpha)])}`,
    alpha_hexa: (value) => upperHex([alphaByte(value)]),
    lighten: rgbFilter((rgb, by) => mapChannels(rgb, (channel) => channel + (255 - channel) * numberOf(by))),
    darken: rgbFilter((rgb, by) => mapChannels(rgb, (channel) => channel * (1 - numberOf(by)))),
    saturate: rgbFilter((rgb, by) =>
      adjustHslOrHsv(rgb, ({ saturation }) => ({ saturation: saturation + (1 - saturation) * numberOf(by) }), "hsv"),
    ),
    complementary: rgbFilter((rgb) => adjustHslOrHsv(rgb, ({ hue }) => ({ hue: hue + 180 }))),
    blend: rgbFilter((rgb, other) => blendRgb(rgb, paintOf(other).rgb, 0.5)),
    basename: (value) => basename(plainText(value)),
    lower: (value) => plainText(value).toLowerCase(),
    upper: (value) => plainText(value).toUpperCase(),
    trim: (value) => plainText(value).trim(),
    replace: (value, old, replacement) => replaced(plainText(value), plainText(old), plainText(replacement)),
    join: joined,
    length: (value) => (typeof value === "string" ? value : listOf(value)).length,
    first: (value) => listOf(value)[0] ?? "",
    last: (value) => listOf(value).at(-1) ?? "",
    int: (value) => Math.trunc(numberOf(value)),
    float: numberOf,
    string: plainText,
  },
};
