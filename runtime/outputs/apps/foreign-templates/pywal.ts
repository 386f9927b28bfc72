// The variables, properties and functions of pywal16. Unlike the other tools, it truncates instead of rounding.

import { adjustHslOrHsv, hexByte, hexToRgb, mapChannels, type Rgb, rgbToHex } from "../../../base/color.ts";
import { mapValues } from "../../../base/object-helpers.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  TemplateColor,
  type Value,
} from "../../../theme/templates/value-types.ts";
import type { ForeignSyntax } from "./foreign-types.ts";
import { terminalColors } from "./terminal-colors.ts";

/** `{alpha}` prints as a number, but it also has the properties of a colour. */
const AS_PERCENT = "percent";

const percent = ({ alpha }: TemplateColor): number => Math.round(alpha * 100);
const decimal = ({ alpha }: TemplateColor): string => (Number.isInteger(alpha) ? alpha.toFixed(1) : String(alpha));
const alphaHex = ({ alpha }: TemplateColor): string => hexByte(Math.trunc(alpha * 255)).toUpperCase();
const stripped = ({ rgb }: TemplateColor): string => rgbToHex(rgb).slice(1);
const asInteger = (color: TemplateColor): number => Number.parseInt(stripped(color), 16);

const channelFields = (name: string, index: 0 | 1 | 2): ForeignSyntax["colorFields"] => ({
  [name]: ({ rgb }) => (rgb[index] / 255).toFixed(3),
  [`${name}_hex`]: ({ rgb }) => hexByte(rgb[index]),
  [`${name}_dec`]: ({ rgb }) => rgb[index],
});

function rgbFilter(change: (rgb: Rgb, amount: number) => Rgb): Filter {
  return (value, amount) => {
    const { rgb, alpha } = expectColor(value);
    return new TemplateColor(mapChannels(change(rgb, expectNumber(amount)), Math.trunc), alpha);
  };
}

/** pywal keeps only an amount's digits, so 0.5 is 5 percent. */
const fraction = (amount: number): number => Number(String(amount).replace(/\D/g, "")) / 100;
const opacity = (amount: number): number => Math.min(Math.trunc(amount < 1 ? amount * 100 : amount), 100) / 100;

export const pywalSyntax: ForeignSyntax = {
  outside: ["wallpaper"],
  names({ palette, wallpaper }, { values = {} }) {
    const colors = terminalColors(palette);
    const alpha = opacity(Math.abs(expectNumber((values.alpha as Value | undefined) ?? 100)));
    return {
      ...mapValues(colors, (color) => new TemplateColor(hexToRgb(color), alpha)),
      alpha: new TemplateColor([0, 0, 0], alpha, AS_PERCENT),
      wallpaper: wallpaper || "None",
      checksum: Bun.hash(JSON.stringify(colors)).toString(16),
    };
  },
  format(value) {
    if (!(value instanceof TemplateColor)) return expectText(value);
    return value.formatName === AS_PERCENT ? String(percent(value)) : rgbToHex(value.rgb);
  },
  colorFields: {
    strip: stripped,
    rgb: ({ rgb }) => rgb.join(","),
    rgbspace: ({ rgb }) => rgb.join(" "),
    rgba: (color) => `rgba(${color.rgb.join(",")},${decimal(color)})`,
    xrgba: ({ rgb }) => `${rgb.map(hexByte).join("/")}/ff`,
    hex_argb: (color) => `#${alphaHex(color)}${stripped(color)}`,
    alpha: (color) => `[${percent(color)}]${rgbToHex(color.rgb)}`,
    alpha_dec: decimal,
    alpha_hex: alphaHex,
    decimal: (color) => `#${asInteger(color)}`,
    decimal_strip: asInteger,
    octal: (color) => `#${asInteger(color).toString(8)}`,
    octal_strip: (color) => asInteger(color).toString(8),
    ...channelFields("red", 0),
    ...channelFields("green", 1),
    ...channelFields("blue", 2),
  },
  filters: {
    lighten: rgbFilter((rgb, amount) => mapChannels(rgb, (channel) => channel + (255 - channel) * fraction(amount))),
    darken: rgbFilter((rgb, amount) => mapChannels(rgb, (channel) => channel * (1 - fraction(amount)))),
    saturate: rgbFilter((rgb, amount) => adjustHslOrHsv(rgb, () => ({ saturation: fraction(amount) }))),
    foxify: rgbFilter((rgb, amount) => mapChannels(rgb, (channel) => Math.max(channel, 10) * (1 + amount))),
    adjust_alpha: (value, amount = 100) =>
      new TemplateColor(expectColor(value).rgb, opacity(Math.abs(expectNumber(amount)))),
  },
};
