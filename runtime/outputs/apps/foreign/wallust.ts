// The names and filters of wallust 3, whose colours are text in capitals, and the commonest of Jinja's own filters.

import { basename } from "node:path";
import { adjustHslOrHsv, blendRgb, clamp, hexByte, mapChannels, type Rgb } from "../../../base/color.ts";
import { mapValues } from "../../../base/records.ts";
import { replaced } from "./operators.ts";
import { terminalColors } from "./terminal.ts";
import { type Filter, numberOf, paintOf, plainText, type Syntax, type Value, wrong } from "./values.ts";

const capitals = (bytes: readonly number[], between = ""): string => bytes.map(hexByte).join(between).toUpperCase();
const alphaByte = (percent: Value | undefined): number => clamp(numberOf(percent) / 100) * 255;
const fraction = (channel: number): string => (channel / 255).toFixed(4);

function spelling(spell: (rgb: Rgb) => Value): Filter {
  return (value) => spell(paintOf(value).rgb);
}

/** A colour that came with an alpha keeps it. */
function changing(change: (rgb: Rgb, given: Value | undefined) => Rgb): Filter {
  return (value, given) => {
    const { rgb, alpha } = paintOf(value);
    return `#${capitals([...change(rgb, given), ...(/^#?\w{8}$/.test(plainText(value)) ? [alpha * 255] : [])])}`;
  };
}

function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : wrong(value, "a list");
}

function joined(list: Value, between: Value | undefined = ""): string {
  const parts = listOf(list).map((item) => plainText(item).replaceAll("\0", ""));
  return replaced(parts.join("\0"), "\0", plainText(between));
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
    rgb: spelling((rgb) => rgb.join(",")),
    rgbf: spelling((rgb) => rgb.map(fraction).join(", ")),
    xrgb: spelling((rgb) => capitals(rgb, "/")),
    red: spelling((rgb) => rgb[0]),
    green: spelling((rgb) => rgb[1]),
    blue: spelling((rgb) => rgb[2]),
    redf: spelling((rgb) => fraction(rgb[0])),
    greenf: spelling((rgb) => fraction(rgb[1])),
    bluef: spelling((rgb) => fraction(rgb[2])),
    // The parser gives it `alpha`.
    hexa: (value, alpha) => `#${capitals([...paintOf(value).rgb, alphaByte(alpha)])}`,
    alpha_hexa: (value) => capitals([alphaByte(value)]),
    lighten: changing((rgb, by) => mapChannels(rgb, (channel) => channel + (255 - channel) * numberOf(by))),
    darken: changing((rgb, by) => mapChannels(rgb, (channel) => channel * (1 - numberOf(by)))),
    saturate: changing((rgb, by) =>
      adjustHslOrHsv(rgb, ({ saturation }) => ({ saturation: saturation + (1 - saturation) * numberOf(by) }), "hsv"),
    ),
    complementary: changing((rgb) => adjustHslOrHsv(rgb, ({ hue }) => ({ hue: hue + 180 }))),
    blend: changing((rgb, other) => blendRgb(rgb, paintOf(other).rgb, 0.5)),
    basename: (value) => basename(plainText(value)),
    lower: (value) => plainText(value).toLowerCase(),
    upper: (value) => plainText(value).toUpperCase(),
    trim: (value) => plainText(value).trim(),
    replace: (value, old, fresh) => replaced(plainText(value), plainText(old), plainText(fresh)),
    join: joined,
    length: (value) => (typeof value === "string" ? value : listOf(value)).length,
    first: (value) => listOf(value)[0] ?? "",
    last: (value) => listOf(value).at(-1) ?? "",
    int: (value) => Math.trunc(numberOf(value)),
    float: numberOf,
    string: plainText,
  },
};
