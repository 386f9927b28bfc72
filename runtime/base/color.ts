// All colour arithmetic, built on culori. A colour given as text is `#rrggbb` or `#rrggbbaa`.

import * as culori from "culori/fn";

/** Each channel is from 0 to 255, and may have a fraction. */
export type Rgb = readonly [red: number, green: number, blue: number];

export interface Rgba {
  rgb: Rgb;
  alpha: number;
}

export type Oklch = Record<"l" | "c" | "h", number>;
export type Oklab = Record<"l" | "a" | "b", number>;
/** `hue` is in degrees, and the others are from 0 to 1. `level` is HSL's lightness or HSV's value. */
export type HslOrHsv = Record<"hue" | "saturation" | "level", number>;
export type HslOrHsvName = "hsl" | "hsv";

const { useMode: register, modeHsl, modeHwb, modeLrgb, modeOklab } = culori;
for (const mode of [modeHsl, modeHwb, modeLrgb]) register(mode as typeof modeHsl);
const convertToOklab = register(modeOklab);
const [convertToRgb, convertToOklch] = [register(culori.modeRgb), register(culori.modeOklch)];

const toCulori = ([r, g, b]: Rgb): culori.Rgb => ({ mode: "rgb", r: r / 255, g: g / 255, b: b / 255 });

/** culori's general parser tries the other notations first, which takes longer than the arithmetic. */
const parseHexFirst = (color: string): culori.Color | string => culori.parseHex(color) ?? color;

/** NaN counts as 0. */
export function clamp(value: number, min = 0, max = 1): number {
  return Math.min(Math.max(value || 0, min), max);
}

export function isCssColorName(name: string): boolean {
  return name === "transparent" || Object.hasOwn(culori.colorsNamed, name);
}

/** Returns a CSS angle such as `0.5turn` in degrees, or NaN if it is not valid. */
export function parseCssHue(text: string): number {
  return (culori.parse(`hsl(${text} 100% 50%)`) as culori.Hsl | undefined)?.h ?? Number.NaN;
}

/** Converts CSS text or a culori colour to whole bytes. Returns undefined if it is not a valid colour. */
export function toRgba(color: string | culori.Color): Rgba | undefined {
  try {
    const { r = 0, g = 0, b = 0, alpha = 1 } = convertToRgb(color) ?? { r: Number.NaN };
    const rgb = mapChannels([r, g, b], (fraction) => Math.round(fraction * 255));
    return Number.isNaN(r + g + b + alpha) ? undefined : { rgb, alpha: clamp(alpha) };
  } catch {
    return undefined;
  }
}

export function hexByte(value: number): string {
  return Math.round(value).toString(16).padStart(2, "0");
}

/** Returns `#rrggbb`, or `#rrggbbaa` if `alpha` is below 1. */
export function rgbToHex(rgb: Rgb, alpha = 1): string {
  return `#${rgb.map(hexByte).join("")}${alpha < 1 ? hexByte(alpha * 255) : ""}`;
}

export function hexToRgb(hex: string): Rgb {
  const number = Number.parseInt(hex.slice(1, 7), 16);
  return [number >> 16, (number >> 8) & 255, number & 255];
}

/** Returns the opacity of a hex colour, from 0 to 1. */
export function hexAlpha(hex: string): number {
  return Number.parseInt(hex.slice(7) || "ff", 16) / 255;
}

/** Returns `#rrggbb` or `rgba(r, g, b, a)`, because GTK 3 cannot read eight hex digits. */
export function formatCssColor(hex: string, alpha = hexAlpha(hex)): string {
  return alpha === 1 ? hex.slice(0, 7) : `rgba(${hexToRgb(hex).join(", ")}, ${Number(alpha.toFixed(6))})`;
}

/** The formats that a tag can ask for. Each function takes the colour as `rrggbb` and its alpha as `aa`. */
export const COLOR_FORMATS: Readonly<Record<string, (rgb: string, alpha: string) => string>> = {
  hex: (rgb) => rgb,
  hexa: (rgb, alpha) => rgb + alpha,
  rgb: (rgb) => hexToRgb(`#${rgb}`).join(", "),
};

/** The results are clamped between 0 and 255. */
export function mapChannels([r, g, b]: Rgb, change: (channel: number) => number): Rgb {
  return [clamp(change(r), 0, 255), clamp(change(g), 0, 255), clamp(change(b), 0, 255)];
}

/** Draws `over` on `under` with this opacity, in sRGB as GTK does. */
export function blendRgb(under: Rgb, over: Rgb, opacity: number): Rgb {
  const channel = (index: 0 | 1 | 2): number => under[index] + (over[index] - under[index]) * opacity;
  return [channel(0), channel(1), channel(2)];
}

/** Returns the opaque colour that is seen when `color` is drawn on `background`. */
export function compositeOver(color: string, background: string): string {
  return rgbToHex(blendRgb(hexToRgb(background), hexToRgb(color), hexAlpha(color)));
}

export function toHslOrHsv(rgb: Rgb, space: HslOrHsvName = "hsl"): HslOrHsv {
  const color = (space === "hsl" ? culori.convertRgbToHsl : culori.convertRgbToHsv)(toCulori(rgb));
  return { hue: color.h ?? 0, saturation: color.s, level: "l" in color ? color.l : color.v };
}

export function adjustHslOrHsv(
  rgb: Rgb,
  change: (old: HslOrHsv) => Partial<HslOrHsv>,
  space: HslOrHsvName = "hsl",
): Rgb {
  const old = toHslOrHsv(rgb, space);
  const { hue: h, saturation, level } = { ...old, ...change(old) };
  const color = { h, s: clamp(saturation), l: clamp(level), v: clamp(level) };
  const { r, g, b } = space === "hsl" ? culori.convertHslToRgb(color) : culori.convertHsvToRgb(color);
  return [r * 255, g * 255, b * 255];
}

export function toOklch(color: string): Oklch {
  const { l = 0, c = 0, h = 0 } = convertToOklch(parseHexFirst(color)) ?? {};
  return { l, c, h };
}

export function rgbToOklab(rgb: Rgb): Oklab {
  return culori.convertRgbToOklab(toCulori(rgb));
}

/** A channel is outside 0 to 255 if the colour is outside sRGB. */
export function oklabToRgb(color: Oklab): Rgb {
  const { r, g, b } = culori.convertOklabToRgb(color);
  return [r * 255, g * 255, b * 255];
}

export function oklabToOklch(color: Oklab): Oklch {
  const { l, c, h = 0 } = culori.convertLabToLch(color, "oklch");
  return { l, c, h };
}

/** Returns the distance in Oklab, where black and white are 1 apart. */
export function colorDistance(first: string, second: string): number {
  const [from, to] = [rgbToOklab(hexToRgb(first)), rgbToOklab(hexToRgb(second))];
  return Math.hypot(from.l - to.l, from.a - to.a, from.b - to.b);
}

/** Returns the distance in CIELAB, where black and white are 100 apart. */
export function cieLabDistance(first: Rgb, second: Rgb): number {
  const [from, to] = [culori.convertRgbToLab65(toCulori(first)), culori.convertRgbToLab65(toCulori(second))];
  return Math.hypot(from.l - to.l, from.a - to.a, from.b - to.b);
}

/** Reduces the chroma if the colour is outside sRGB. */
export function fromOklch(l: number, c: number, h: number): string {
  const color = { mode: "oklch", l: clamp(l), c, h } as const;
  const rgb = convertToRgb(color);
  return culori.formatHex(culori.displayable(rgb) ? rgb : culori.clampChroma(color, "oklch"));
}

/** Mixes in Oklab, where equal steps look equal. An `amount` of 0 gives `from`, and 1 gives `to`. */
export function mixColors(from: string, to: string, amount = 0.5): string {
  const toOklab = (color: string): culori.Oklab => convertToOklab(parseHexFirst(color)) as culori.Oklab;
  const [start, end] = [toOklab(from), toOklab(to)];
  const mix = (channel: "l" | "a" | "b" | "alpha"): number =>
    culori.lerp(start[channel] ?? 1, end[channel] ?? 1, clamp(amount));
  const mixed = { mode: "oklab", l: mix("l"), a: mix("a"), b: mix("b"), alpha: mix("alpha") } as const;
  return culori.formatHex8(mixed).replace(/(?<=^.{7})ff$/, "");
}

/** Adds `amount` to the OKLCH lightness, and keeps the alpha. */
export function addLightness(color: string, amount: number): string {
  const { l, c, h } = toOklch(color);
  return fromOklch(l + amount, c, h) + color.slice(7);
}

/** Returns the shortest rotation from one hue to another, from -180 to 180 degrees. */
export function signedHueDelta(from: number, to: number): number {
  return ((to - from + 540) % 360) - 180;
}

export function hueDistance(a: number, b: number): number {
  return Math.abs(signedHueDelta(b, a));
}

/** Returns WCAG's relative luminance. Making a palette needs it hundreds of times, and culori's own function is slow. */
export function luminance(rgb: Rgb): number {
  const { r, g, b } = culori.convertRgbToLrgb(toCulori(rgb));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** Returns WCAG's contrast ratio of two opaque colours, from 1 to 21. */
export function contrastRatio(a: Rgb, b: Rgb): number {
  const [first, second] = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(first, second) / Math.min(first, second);
}

/** Returns true if black text is easier to read on this colour than white text. */
export function isLight(color: string): boolean {
  return contrastRatio(hexToRgb(color), [0, 0, 0]) > contrastRatio(hexToRgb(color), [255, 255, 255]);
}

/** Finds by bisection the first step from 1 to `last` that passes. It assumes that 0 fails and that `last` passes. */
export function bisectFirstPass(last: number, passes: (step: number) => boolean): number {
  let [failing, passing] = [0, last];
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
