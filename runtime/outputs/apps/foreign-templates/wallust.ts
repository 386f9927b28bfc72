// The variables and filters of wallust. Colours are upper-case text.

import { adjustHslOrHsv, blendRgb, clamp, hexByte, mapChannels, type Rgb } from "../../../base/color.ts";
import { mapValues } from "../../../base/object-helpers.ts";
import { JINJA_FILTERS } from "../../../theme/templates/text-filters.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  type Value,
} from "../../../theme/templates/value-types.ts";
import type { ForeignSyntax } from "./foreign-types.ts";
import { terminalColors } from "./terminal-colors.ts";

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

export const wallustSyntax: ForeignSyntax = {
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
      style: palette.colors.mode ?? "dark",
      backend: "hypricer",
      colorspace: "hct",
    };
  },
  filters: {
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
    ...JINJA_FILTERS,
  },
};
