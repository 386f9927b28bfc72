// Chooses the main roles from a picture's colours. The other roles are derived from these.

import { bisectFirstPass, clamp, fromOklch, mixColors, type Oklch, signedHueDelta, toOklch } from "../../base/color.ts";
import type { Mode } from "../../base/palette-roles.ts";
import type { ColorSummary } from "../pictures/summarize-colors.ts";
import { makeReadableOnAll } from "./color-helpers.ts";
import type { Colors } from "./derive-missing-roles.ts";
import type { HueSource } from "./terminal-hues.ts";

/** A picture with a higher mean lightness suits light mode. */
const BRIGHT_PICTURE = 0.68;
const LIGHTNESS_STEPS = 32;

export function modeForPicture({ lightness }: ColorSummary): Mode {
  return lightness > BRIGHT_PICTURE ? "light" : "dark";
}

/** sRGB has no strong colours near black or white, so the lightness moves toward `limit` until the chroma fits. */
function keepingChroma({ l, c, h }: Oklch, limit: number): string {
  const shade = (step: number): string => fromOklch(l + ((limit - l) * step) / LIGHTNESS_STEPS, c, h);
  const fits = (step: number): boolean => toOklch(shade(step)).c > c - 0.004;
  return shade(fits(0) ? 0 : bisectFirstPass(LIGHTNESS_STEPS, fits));
}

function backgroundOf({ shadows, highlights }: ColorSummary, mode: Mode): string {
  if (mode === "light") {
    // A strong green or yellow glares if it is nearly white.
    const c = Math.min(highlights.c, 0.12);
    return keepingChroma({ l: 0.978 - c * 0.7, c, h: highlights.h }, 0.82);
  }
  const l = clamp(0.13 + shadows.l * 0.36, 0.16, 0.26);
  return keepingChroma({ l, c: Math.min(shadows.c, 0.075), h: shadows.h }, 0.29);
}

function asAccent({ l, c, h }: Oklch, background: string, mode: Mode): string {
  const chroma = Math.min(Math.hypot(c, Math.min(c, 0.05)), 0.19);
  const color =
    mode === "light"
      ? fromOklch(clamp(l, 0.46, 0.54), chroma, h)
      : keepingChroma({ l: clamp(l + 0.08, 0.74, 0.86), c: chroma, h }, 0.69);
  return makeReadableOnAll([background], color);
}

/** Returns the accents that suit the picture in this mode, best first. A grey picture has one, which is grey. */
export function accentsForPicture(summary: ColorSummary, mode: Mode): string[] {
  const { accents, highlights } = summary;
  const grey = { l: mode === "light" ? 0.36 : 0.84, c: Math.min(highlights.c, 0.018), h: highlights.h };
  if (accents.length === 0) return [fromOklch(grey.l, grey.c, grey.h)];
  const background = backgroundOf(summary, mode);
  return accents.map((color) => asAccent(color, background, mode));
}

/** With no second colour in the picture, the accent turns a little toward the shadows' hue, and changes its lightness. */
function neighbourOf(accent: string, { shadows }: ColorSummary, mode: Mode): string {
  const { l, c, h } = toOklch(accent);
  const lightness = mode === "light" ? l + 0.08 : l + (l > 0.78 ? -0.12 : 0.11);
  return fromOklch(lightness, c * 0.8, h + clamp(signedHueDelta(h, shadows.h), -25, 25));
}

export function rolesFromPicture(summary: ColorSummary, mode: Mode, candidates: string[], accent: string): Colors {
  const background = backgroundOf(summary, mode);
  const tint = mode === "light" ? summary.shadows : summary.highlights;
  const other = candidates.find((color) => color !== accent);
  return {
    background,
    text:
      mode === "light"
        ? fromOklch(Math.min(toOklch(background).l - 0.66, 0.27), Math.min(tint.c, 0.04), tint.h)
        : fromOklch(0.92, Math.min(tint.c, 0.025), tint.h),
    accent,
    // It is faint, so that coloured text stays readable on it.
    selection: mixColors(background, accent, mode === "light" ? 0.18 : 0.24),
    secondary: other ?? neighbourOf(accent, summary, mode),
  };
}

/** The more vivid the picture is, the more colourful are the hues that it lacks. */
export function hueSourceFromPicture({ hues, accents }: ColorSummary): HueSource {
  return { closest: hues, minChroma: clamp(0.045 + Math.max(0, ...accents.map(({ c }) => c)) * 0.1, 0.048, 0.065) };
}
