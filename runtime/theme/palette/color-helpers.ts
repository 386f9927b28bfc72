// The colour helpers that themes import. Each accepts CSS or Hyprland colours, and returns `#rrggbb` or `#rrggbbaa`.

import * as color from "../../base/color.ts";
import { parseColor } from "../../languages/hyprlang/value-parsers.ts";
import type { StringMap } from "../logic/context.ts";
import { WCAG_AA_CONTRAST } from "./text-background-pairs.ts";

const LIGHTNESS_STEPS = 50;

/** Converts a CSS or Hyprland colour to hex. Returns undefined if `text` is not a colour. */
export function tryParseColor(text: string): string | undefined {
  const full = /^[\da-f]{6}$/i.test(text) ? `#${text}` : text;
  const hyprland = /^\d+$/.test(full) ? undefined : parseColor(full);
  if (hyprland) return color.rgbToHex([hyprland.r, hyprland.g, hyprland.b], hyprland.a / 255);
  const css = color.toRgba(full);
  return css && color.rgbToHex(css.rgb, css.alpha);
}

function toHex(text: string): string {
  const hex = /^#[\da-f]{6}$/.test(text) ? text : tryParseColor(String(text));
  if (hex === undefined) throw new Error(`"${String(text).slice(0, 40)}" is not a colour`);
  return hex;
}

/** Mixes two colours in steps that look even. An `amount` of 0 gives `from`, and 1 gives `to`. */
export function mix(from: string, to: string, amount = 0.5): string {
  return color.mixColors(toHex(from), toHex(to), amount);
}

/** Adds `amount` to a colour's lightness, which runs from 0 to 1. */
export function lighten(base: string, amount = 0.1): string {
  return color.addLightness(toHex(base), amount);
}

export function darken(base: string, amount = 0.1): string {
  return lighten(base, -amount);
}

/** Sets a colour's opacity, from 0 to 1. */
export function alpha(base: string, opacity: number): string {
  return toHex(base).slice(0, 7) + color.hexByte(color.clamp(opacity) * 255).replace("ff", "");
}

/** Returns WCAG's contrast ratio, from 1 to 21. A translucent colour is drawn on the other (`a` on `b` if both are). */
export function contrast(a: string, b: string): number {
  const [top, bottom] = toHex(a).length > 7 ? [toHex(a), toHex(b)] : [toHex(b), toHex(a)];
  return color.contrastRatio(color.hexToRgb(color.compositeOver(top, bottom)), color.hexToRgb(bottom));
}

/**
 * Returns the opaque colours that may appear behind text on this role. Some apps draw a translucent role on the
 * background, and others ignore its alpha. The background counts as opaque, because what is behind it is unknown.
 */
export function opaqueBackgrounds(palette: StringMap, role: string): string[] {
  const hex = toHex(palette[role] ?? "");
  return [...new Set([color.compositeOver(hex, toHex(palette.background ?? hex)), hex.slice(0, 7)])];
}

/** Returns the lowest contrast that one role has as text on another role. */
export function roleContrast(palette: StringMap, text: string, background: string): number {
  return Math.min(...opaqueBackgrounds(palette, background).map((each) => contrast(palette[text] ?? "", each)));
}

/** Lightens or darkens `preferred` until it is readable on all `backgrounds`. The first one decides the direction. */
export function makeReadableOnAll(backgrounds: readonly string[], preferred: string): string {
  const opaque = backgrounds.map((background) => toHex(background).slice(0, 7));
  const isReadable = (text: string): boolean => opaque.every((each) => contrast(text, each) >= WCAG_AA_CONTRAST);
  if (isReadable(preferred)) return toHex(preferred);
  const { l, c, h } = color.toOklch(toHex(preferred));
  const end = color.isLight(opaque[0] ?? "#000000") ? 0 : 1;
  const shade = (step: number): string =>
    color.fromOklch(l + ((end - l) * step) / LIGHTNESS_STEPS, step === LIGHTNESS_STEPS ? 0 : c, h);
  return shade(color.bisectFirstPass(LIGHTNESS_STEPS, (step) => isReadable(shade(step))));
}

/** Returns a text colour with 4.5:1 contrast on `background`: a shade of `preferred`, or else of the background. */
export function readable(background: string, preferred?: string): string {
  const { c, h } = color.toOklch(toHex(background));
  const lightness = color.isLight(toHex(background)) ? 0.22 : 0.95;
  return makeReadableOnAll([background], preferred ?? color.fromOklch(lightness, Math.min(c, 0.03), h));
}
