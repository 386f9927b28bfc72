// The colour filters of our own templates and of matugen's. Filters run before the format is applied, so a colour carries its format.

import {
  adjustHslOrHsv,
  cieLabDistance,
  clamp,
  type HslOrHsv,
  type HslOrHsvName,
  mapChannels,
  type Rgb,
} from "../../base/color.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  failWrongType,
  TemplateColor,
  type Value,
} from "./value-types.ts";

/** A colour that is given as text keeps the format of that text. */
export function colorOf(value: Value | undefined): TemplateColor {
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

function spaceOf(given: Value | undefined = "hsl"): HslOrHsvName {
  const name = expectText(given).toLowerCase();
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

/** Loaded on demand, because it needs Material's large library. */
function materialBlend(): typeof import("./material-blend.ts") {
  return require("./material-blend.ts");
}

/** Returns the name of the nearest colour. `among` alternates between names and colours. */
function closest(value: Value, ...among: Array<Value | undefined>): Value {
  const { rgb } = colorOf(value);
  let [best, minDistance]: [Value, number] = ["", Number.POSITIVE_INFINITY];
  for (let at = 0; at < among.length; at += 2) {
    const distance = cieLabDistance(rgb, colorOf(among[at + 1]).rgb);
    if (distance < minDistance) [best, minDistance] = [expectText(among[at]), distance];
  }
  return best;
}

export const rotateHue: Filter = rgbFilter((rgb, degrees) =>
  adjustHslOrHsv(rgb, ({ hue }) => ({ hue: hue + expectNumber(degrees) })),
);

export const COLOR_FILTERS = {
  lighten: hslFilter(({ level }, amount) => ({ level: level + amount })),
  auto_lightness: hslFilter(({ level }, amount) => ({ level: level < 0.5 ? level + amount : level - amount })),
  set_lightness: hslFilter((_, level) => ({ level })),
  saturate: hslFilter(({ saturation }, amount) => ({ saturation: saturation + amount })),
  set_saturation: hslFilter((_, saturation) => ({ saturation })),
  set_hue: rgbFilter((rgb, hue) => adjustHslOrHsv(rgb, () => ({ hue: expectNumber(hue) }))),
  grayscale: rgbFilter((rgb) => adjustHslOrHsv(rgb, () => ({ saturation: 0 }))),
  invert: rgbFilter((rgb) => mapChannels(rgb, (value) => 255 - value)),
  harmonize: rgbFilter((rgb, to) => materialBlend().harmonize(rgb, colorOf(to).rgb)),
  blend: rgbFilter((rgb, to, amount) => materialBlend().blendHue(rgb, colorOf(to).rgb, expectNumber(amount))),
  set_red: channel(0),
  set_green: channel(1),
  set_blue: channel(2),
  set_alpha: (value, alpha): TemplateColor =>
    new TemplateColor(colorOf(value).rgb, clamp(expectNumber(alpha)), colorOf(value).formatName),
  closest,
} satisfies Record<string, Filter>;
