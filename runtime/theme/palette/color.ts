// Colour helpers. Each takes colours as CSS or as Hyprland spells them, and gives `#rrggbb` or `#rrggbbaa`.

import {
  clampChroma,
  formatHex,
  formatHex8,
  interpolate,
  modeHsl,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeRgb,
  type Oklch,
  parse,
  useMode as register,
  wcagLuminance,
} from "culori/fn";
import { blend, hexOf, rgbOf } from "../../languages/css/rgb.ts";
import { parseColor } from "../../languages/hyprlang/values.ts";
import { MIN_CONTRAST } from "./pairs.ts";

const STEPS = 50;
const PLAIN = /^#[\da-f]{6}$/;

const luminances = new Map<string, number>();
let converter: ((color: string) => Oklch | undefined) | undefined;

/** On first use, so that logic without colours runs none of the library. */
function library(): NonNullable<typeof converter> {
  if (converter) return converter;
  for (const mode of [modeRgb, modeLrgb, modeHsl, modeOklab]) register(mode as typeof modeRgb);
  converter = register(modeOklch);
  return converter;
}

/** Nothing if `text` is not a colour. */
export function tryColor(text: string): string | undefined {
  const spelled = /^[\da-f]{6}$/i.test(text) ? `#${text}` : text;
  const color = /^\d+$/.test(spelled) ? undefined : parseColor(spelled);
  if (color)
    return `#${Buffer.from([color.r, color.g, color.b, ...(color.a === 255 ? [] : [color.a])]).toString("hex")}`;
  library();
  try {
    const parsed = parse(spelled);
    return parsed && ((parsed.alpha ?? 1) < 1 ? formatHex8(parsed) : formatHex(parsed));
  } catch {
    return undefined;
  }
}

function hex(text: string): string {
  if (PLAIN.test(text)) return text;
  const color = tryColor(String(text));
  if (color === undefined) throw new Error(`"${String(text).slice(0, 40)}" is not a colour`);
  return color;
}

const unit = (value: number): number => Math.min(Math.max(value || 0, 0), 1);

export function toOklch(color: string): { l: number; c: number; h: number } {
  const { l = 0, c = 0, h = 0 } = library()(hex(color)) ?? {};
  return { l, c, h };
}

export function fromOklch(l: number, c: number, h: number): string {
  library();
  return formatHex(clampChroma({ mode: "oklch", l: unit(l), c, h }, "oklch"));
}

/** From `from` at 0 to `to` at 1, in steps that look even. */
export function mix(from: string, to: string, amount = 0.5): string {
  library();
  return formatHex8(interpolate([hex(from), hex(to)], "oklab")(unit(amount))).replace(/(?<=^.{7})ff$/, "");
}

/** Adds to its lightness, which runs from 0 to 1. */
export function lighten(color: string, amount = 0.1): string {
  const { l, c, h } = toOklch(color);
  return fromOklch(l + amount, c, h) + hex(color).slice(7);
}

export function darken(color: string, amount = 0.1): string {
  return lighten(color, -amount);
}

/** With this opacity, from 0 to 1. */
export function alpha(color: string, opacity: number): string {
  return (
    hex(color).slice(0, 7) +
    Math.round(unit(opacity) * 255)
      .toString(16)
      .padStart(2, "0")
      .replace("ff", "")
  );
}

function opaque(color: string): string {
  return hex(color).slice(0, 7);
}

/** What is seen where `color` is drawn on `ground`. */
function drawnOn(color: string, ground: string): string {
  const opacity = hex(color).slice(7);
  if (!opacity) return hex(color);
  const [red, green, blue] = blend(rgbOf(hex(ground)), rgbOf(hex(color)), Number.parseInt(opacity, 16) / 255);
  return hexOf([Math.round(red), Math.round(green), Math.round(blue)]);
}

/**
 * The opaque colours that text on this role may meet. Some apps draw a translucent role on the background, and others
 * leave its alpha out. What lies behind the background is not known, so the background counts as opaque.
 */
export function groundsOf(palette: Readonly<Record<string, string>>, role: string): string[] {
  const color = palette[role] ?? "";
  return [...new Set([drawnOn(color, palette.background ?? color), opaque(color)])];
}

/** The lowest contrast of one role as text on another. */
export function roleContrast(palette: Readonly<Record<string, string>>, text: string, ground: string): number {
  return Math.min(...groundsOf(palette, ground).map((each) => contrast(palette[text] ?? "", each)));
}

/** WCAG's ratio, from 1 to 21. A translucent colour is drawn on the other one, or `a` on `b` if both are translucent. */
export function contrast(a: string, b: string): number {
  const [top, ground] = hex(a).length > 7 ? [a, b] : [b, a];
  const [first, second] = [luminance(drawnOn(top, ground)) + 0.05, luminance(opaque(ground)) + 0.05];
  return Math.max(first, second) / Math.min(first, second);
}

/** A palette asks for the same few hundreds of times. */
function luminance(color: string): number {
  if (luminances.size > 512) luminances.clear();
  library();
  const known = luminances.get(color) ?? wcagLuminance(hex(color));
  luminances.set(color, known);
  return known;
}

export function isLight(color: string): boolean {
  return contrast(opaque(color), "#000000") > contrast(opaque(color), "#ffffff");
}

/** `preferred`, made as much lighter or darker as it takes to be read on each of `grounds`. The first of them matters most. */
export function readableOnAll(grounds: readonly string[], preferred: string): string {
  const [first = "#000000"] = grounds;
  const { l, c, h } = toOklch(preferred);
  const end = isLight(first) ? 0 : 1;
  const at = (step: number): string => fromOklch(l + ((end - l) * step) / STEPS, step === STEPS ? 0 : c, h);
  const legible = (color: string): boolean =>
    grounds.every((ground) => contrast(color, opaque(ground)) >= MIN_CONTRAST);
  if (legible(preferred)) return hex(preferred);
  let [failing, passing] = [0, STEPS];
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (legible(at(middle))) passing = middle;
    else failing = middle;
  }
  return at(passing);
}

/** A text colour with a contrast of at least 4.5:1 on `background`: `preferred` or near it, or else a tint of the background. */
export function readable(background: string, preferred?: string): string {
  const { c, h } = toOklch(background);
  return readableOnAll([background], preferred ?? fromOklch(isLight(background) ? 0.22 : 0.95, Math.min(c, 0.03), h));
}

/** In degrees, the short way round. */
export function hueDistance(a: number, b: number): number {
  return Math.abs(((a - b + 540) % 360) - 180);
}
