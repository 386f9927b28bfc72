// Chooses a terminal's six hues. They take a picture's or a palette's colours where it has them, and keep their names.

import { clamp, colorDistance, fromOklch, hueDistance, type Oklch, signedHueDelta, toOklch } from "../../base/color.ts";
import { mapValues } from "../../base/object-helpers.ts";
import { makeReadableOnAll } from "./color-helpers.ts";

/** `hue` is the OKLCH hue that people give this name. `lightness` is its usual one on a dark background. */
export const NAMED_HUES = {
  red: { hue: 25, lightness: 0.69 },
  yellow: { hue: 95, lightness: 0.86 },
  green: { hue: 142, lightness: 0.76 },
  cyan: { hue: 200, lightness: 0.82 },
  blue: { hue: 258, lightness: 0.7 },
  magenta: { hue: 325, lightness: 0.76 },
};
export type HueName = keyof typeof NAMED_HUES;
export const HUE_NAMES = Object.keys(NAMED_HUES) as HueName[];
export type Hues<Value> = Record<HueName, Value>;

export interface HueSource {
  /** For each hue, the colour that comes closest to it. It may be far from that hue, or grey. */
  closest: Hues<Oklch>;
  /** The chroma of a hue that the source does not have. */
  minChroma: number;
}

/** How far a hue may turn from its name, in degrees. */
const MAX_TURN = 20;
const MAX_CHROMA = 0.17;
/** Colours that are closer than this in Oklab are hard to tell apart as text. */
const MIN_DISTANCE = 0.056;
const MAX_SEPARATING_STEPS = 20;
/** On a light background, hues are as light as is readable, because programs also draw black text on them. */
const LIGHTNESS_ON_LIGHT = 0.62;
/** Every second hue of the circle. It is darkened if it is faint, and too close to a neighbour. */
const DARKER_HUES = ["red", "green", "blue"];
const FAINT_CHROMA = 0.075;

export function mapHues<Value>(make: (name: HueName) => Value): Hues<Value> {
  return mapValues(NAMED_HUES, (_, name) => make(name as HueName)) as Hues<Value>;
}

/** Rates a colour as an example of a hue. It is the chroma at that hue, and negative from 60 degrees away. */
export function strengthAsHue({ c, h }: Oklch, name: HueName): number {
  const turn = hueDistance(h, NAMED_HUES[name].hue);
  return c * Math.max(1 - (turn / 60) ** 2, -1);
}

/** Makes a source from a few colours. A missing hue is a little less colourful than the most colourful of them. */
export function hueSourceFromColors(colors: readonly Oklch[], light: boolean): HueSource {
  const strongest = (name: HueName): Oklch =>
    colors.reduce((best, color) => (strengthAsHue(color, name) > strengthAsHue(best, name) ? color : best));
  const minChroma = clamp(Math.max(...colors.map(({ c }) => c)) * 0.75, 0.08, 0.115);
  // Dark text needs more chroma, or it looks muddy.
  return { closest: mapHues(strongest), minChroma: minChroma * (light ? 1.4 : 1) };
}

function nearestWithName(name: HueName, { closest, minChroma }: HueSource, light: boolean): Oklch {
  const { l, c, h } = closest[name];
  const usual = NAMED_HUES[name];
  const wanted = signedHueDelta(usual.hue, h);
  // A hue turns less toward a faint colour, and not at all toward the opposite one.
  const turn = clamp(Math.min(Math.abs(wanted), (180 - Math.abs(wanted)) / 3), 0, MAX_TURN) * clamp(c / 0.04);
  const present = c * Math.max(Math.cos(((Math.abs(wanted) - turn) * Math.PI) / 180), 0) ** 2;
  const lightness = light ? LIGHTNESS_ON_LIGHT : usual.lightness;
  return {
    l: lightness + clamp(l - lightness, -0.035, 0.035) * clamp(present / 0.1),
    c: Math.min(Math.hypot(present * 1.05, minChroma * clamp(1 - present / 0.25)), MAX_CHROMA),
    h: usual.hue + Math.sign(wanted) * turn,
  };
}

/** Returns colours that are readable on `background`, and easy to tell apart. */
export function suitableHues(source: HueSource, background: string, light: boolean): Hues<string> {
  const wanted = mapHues((name) => nearestWithName(name, source, light));
  const toHex = ({ l, c, h }: Oklch): string => makeReadableOnAll([background], fromOklch(l, c, h));
  const colors = mapHues((name) => toHex(wanted[name]));
  const isCrowded = (name: HueName): boolean =>
    HUE_NAMES.some((other) => other !== name && colorDistance(colors[name], colors[other]) < MIN_DISTANCE);
  for (let step = 0; step < MAX_SEPARATING_STEPS && HUE_NAMES.some(isCrowded); step++) {
    for (const name of HUE_NAMES.filter(isCrowded)) {
      const { c, h } = wanted[name];
      const l = toOklch(colors[name]).l - (DARKER_HUES.includes(name) && c < FAINT_CHROMA ? 0.008 : 0);
      wanted[name] = { l, c: c + 0.001, h: h + (NAMED_HUES[name].hue - h) * 0.2 };
      colors[name] = toHex(wanted[name]);
    }
  }
  return colors;
}
