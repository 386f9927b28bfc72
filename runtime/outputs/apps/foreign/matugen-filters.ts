// matugen's formats and filters. A filter runs before the format, so a colour carries its format along.

import { argbFromRgb, Blend, hexFromArgb } from "@material/material-color-utilities";
import {
  adjustHslOrHsv,
  clamp,
  type HslOrHsv,
  type HueSpace,
  hexByte,
  hexToRgb,
  mapChannels,
  type Rgb,
  toHslOrHsv,
} from "../../../base/color.ts";
import { own } from "../../../base/records.ts";
import { suggest } from "../../../base/suggest.ts";
import { replaced } from "./operators.ts";
import { type Filter, numberOf, Paint, paintOf, plainText, Unfillable, type Value, wrong } from "./values.ts";

const bytes = ({ rgb }: Paint): Rgb => mapChannels(rgb, Math.round);
const hex = ({ rgb }: Paint): string => rgb.map(hexByte).join("");
const alphaHex = ({ alpha }: Paint): string => hexByte(alpha * 255);
const opacity = ({ alpha }: Paint): number => Number(alpha.toFixed(3));

function hsl({ rgb }: Paint): [hue: number, saturation: number, lightness: number] {
  const { hue, saturation, level } = toHslOrHsv(rgb);
  return [Math.round(hue) % 360, Math.round(saturation * 100), Math.round(level * 100)];
}

const hslFields = (paint: Paint): string => `${hsl(paint).join("%, ").replace("%", "")}%`;

export const FORMATS: Readonly<Record<string, (paint: Paint) => string | number>> = {
  hex: (paint) => `#${hex(paint)}`,
  hex_stripped: hex,
  hex_alpha: (paint) => `#${hex(paint)}${alphaHex(paint)}`,
  hex_alpha_stripped: (paint) => hex(paint) + alphaHex(paint),
  alpha_hex: (paint) => `#${alphaHex(paint)}${hex(paint)}`,
  alpha_hex_stripped: (paint) => alphaHex(paint) + hex(paint),
  rgb: (paint) => `rgb(${bytes(paint).join(", ")})`,
  rgba: (paint) => `rgba(${bytes(paint).join(", ")}, ${opacity(paint)})`,
  hsl: (paint) => `hsl(${hslFields(paint)})`,
  hsla: (paint) => `hsla(${hslFields(paint)}, ${opacity(paint)})`,
  red: (paint) => bytes(paint)[0],
  green: (paint) => bytes(paint)[1],
  blue: (paint) => bytes(paint)[2],
  alpha: ({ alpha }) => Math.round(alpha * 255),
  hue: (paint) => hsl(paint)[0],
  saturation: (paint) => hsl(paint)[1],
  lightness: (paint) => hsl(paint)[2],
};

export function spell(paint: Paint): string {
  const format = own(FORMATS, paint.spelling ?? "");
  if (!format) throw new Unfillable("missing-format", "This colour has no format.", "Add one, such as .hex or .rgb.");
  return String(format(paint));
}

/** Text comes back in the format that it had. */
function colorOf(value: Value | undefined): Paint {
  if (value instanceof Paint) return value;
  const { rgb, alpha } = paintOf(value);
  const text = plainText(value);
  const digits = `hex${/^#?\w{8}$/.test(text) ? "_alpha" : ""}${/^[\da-f]+$/i.test(text) ? "_stripped" : ""}`;
  return new Paint(rgb, alpha, /^(?:rgb|hsl)a?/.exec(text)?.[0] ?? digits);
}

function changing(change: (rgb: Rgb, ...given: Array<Value | undefined>) => Rgb): Filter {
  return (value, ...given) => {
    const { rgb, alpha, spelling } = colorOf(value);
    return new Paint(change(rgb, ...given), alpha, spelling);
  };
}

function spaceOf(given: Value | undefined = "hsl"): HueSpace {
  return given === "hsl" || given === "hsv" ? given : wrong(given, "hsl or hsv");
}

/** `amount` is in percent. */
function shaping(change: (old: HslOrHsv, amount: number) => Partial<HslOrHsv>): Filter {
  return changing((rgb, amount, space) =>
    adjustHslOrHsv(rgb, (old) => change(old, numberOf(amount) / 100), spaceOf(space)),
  );
}

function channel(at: number): Filter {
  return changing((rgb, value) => mapChannels(rgb.with(at, numberOf(value)) as unknown as Rgb, Number));
}

const textOf = (value: Value | undefined): string => (value instanceof Paint ? spell(value) : plainText(value));
const argbOf = (rgb: Rgb): number => argbFromRgb(...mapChannels(rgb, Math.round));

function words(value: Value): string[] {
  const spaced = textOf(value).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return spaced.toLowerCase().match(/[^\s_-]+/g) ?? [];
}

/** `among` is a name, its colour, the next name, and so on. */
function closest(value: Value, ...among: Array<Value | undefined>): Value {
  const { rgb } = colorOf(value);
  let [best, least]: [Value, number] = ["", Number.POSITIVE_INFINITY];
  for (let at = 0; at < among.length; at += 2) {
    const distance = Math.hypot(...colorOf(among[at + 1]).rgb.map((each, index) => each - (rgb[index] ?? 0)));
    if (distance < least) [best, least] = [textOf(among[at]), distance];
  }
  return best;
}

function formatted(value: Value, name: Value | undefined): Paint {
  const { rgb, alpha } = colorOf(value);
  const format = plainText(name);
  if (!own(FORMATS, format))
    throw new Unfillable("unknown-format", "This colour format does not exist.", suggest(format, Object.keys(FORMATS)));
  return new Paint(rgb, alpha, format);
}

const lower: Filter = (value) => textOf(value).toLowerCase();
const upper: Filter = (value) => textOf(value).toUpperCase();

export const FILTERS: Readonly<Record<string, Filter>> = {
  lighten: shaping(({ level }, amount) => ({ level: level + amount })),
  auto_lightness: shaping(({ level }, amount) => ({ level: level < 0.5 ? level + amount : level - amount })),
  set_lightness: shaping((_, level) => ({ level })),
  saturate: shaping(({ saturation }, amount) => ({ saturation: saturation + amount })),
  set_saturation: shaping((_, saturation) => ({ saturation })),
  set_hue: changing((rgb, hue) => adjustHslOrHsv(rgb, () => ({ hue: numberOf(hue) }))),
  grayscale: changing((rgb) => adjustHslOrHsv(rgb, () => ({ saturation: 0 }))),
  invert: changing((rgb) => mapChannels(rgb, (value) => 255 - value)),
  harmonize: changing((rgb, to) => hexToRgb(hexFromArgb(Blend.harmonize(argbOf(rgb), argbOf(colorOf(to).rgb))))),
  set_red: channel(0),
  set_green: channel(1),
  set_blue: channel(2),
  set_alpha: (value, alpha) => new Paint(colorOf(value).rgb, clamp(numberOf(alpha)), colorOf(value).spelling),
  to_color: colorOf,
  format: formatted,
  closest,
  replace: (value, old, fresh) => replaced(textOf(value), textOf(old), textOf(fresh)),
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
