// Parses literal CSS colours: names, hex digits and functions such as `rgb()`.

import { isCssColorName, parseCssHue, type Rgba, toRgba } from "../../base/color.ts";
import { getOwn } from "../../base/object-helpers.ts";

/** X11 colour names that CSS does not have. GTK 3 accepts them too. */
const X11: Readonly<Record<string, string>> = {
  navyblue: "navy",
  violetred: "#d02090",
  lightslateblue: "#8470ff",
  lightgoldenrod: "#eedd82",
};
/** The brightness of X11's numbered shades, such as `snow1` to `snow4`. */
const X11_SHADES = [1, 0.932, 0.804, 0.548];

export function parseNumberOrPercent(text: string, max = 1): number {
  return Number.parseFloat(text) / (text.endsWith("%") ? 100 : max);
}

/** Parses a colour name or a hex colour. */
export function parseColorWord(text: string): Rgba | undefined {
  const word = text.toLowerCase();
  const [, name = "", number] = /^([a-z]+)(\d+)?$/.exec(word) ?? [];
  const known = word.startsWith("#") || isCssColorName(name) ? name || word : getOwn(X11, name);
  const color = known === undefined ? undefined : toRgba(known);
  if (!color || number === undefined) return color;
  const [r = 0, g = 0, b = 0] = color.rgb.map((byte) => byte / 255);
  const brightness = /^gr[ae]y$/.test(name) ? Number(number) / 100 : (X11_SHADES[Number(number) - 1] ?? Number.NaN);
  const scale = brightness / Math.max(r, g, b);
  return toRgba({ mode: "rgb", r: r * scale, g: g * scale, b: b * scale });
}

/** Parses the arguments of `rgb()`, `hsl()`, `hwb()` or `cmyk()`. */
export function parseColorFunction(name: string, args: string[]): Rgba | undefined {
  const count = name === "cmyk" ? 4 : 3;
  if (args.length < count || args.length > count + 1) return undefined;
  const alpha = parseNumberOrPercent(args[count] ?? "1");
  const fractions = (max: number): number[] => args.map((text) => parseNumberOrPercent(text, max));
  if (name.startsWith("rgb")) {
    const [r = 0, g = 0, b = 0] = fractions(255);
    return toRgba({ mode: "rgb", r, g, b, alpha });
  }
  const [first = 0, second = 0, third = 0, fourth = 0] = fractions(name === "cmyk" ? 1 : 100);
  const h = parseCssHue(args[0] ?? "");
  if (name === "hwb") return toRgba({ mode: "hwb", h, w: second, b: third, alpha });
  if (name !== "cmyk") return toRgba({ mode: "hsl", h, s: second, l: third, alpha });
  const [r = 0, g = 0, b = 0] = [first, second, third].map((ink) => (1 - ink) * (1 - fourth));
  return toRgba({ mode: "rgb", r, g, b, alpha });
}
