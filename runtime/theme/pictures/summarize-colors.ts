// Reduces a small picture to the few colours that a palette is made from. Each is a mean of many pixels, so it changes
// little when the picture is resized or saved again.

import { hueDistance, type Oklab, type Oklch, oklabToOklch, type Rgb, rgbToOklab } from "../../base/color.ts";
import { mapValues } from "../../base/object-helpers.ts";
import { type Hues, mapHues, strengthAsHue } from "../palette/terminal-hues.ts";

export interface ColorSummary {
  /** The mean lightness, from 0 to 1. */
  lightness: number;
  /** The means of the darkest and the lightest third. */
  shadows: Oklch;
  highlights: Oklch;
  /** The candidates for the accent, best first. A grey picture has none. */
  accents: Oklch[];
  hues: Hues<Oklch>;
}

type Pixel = Oklab & Oklch;

interface HuePeak {
  color: Oklch;
  /** Its part of the picture's colour, from 0 to 1. Strong colours count for more than faint ones. */
  share: number;
}

/** A pixel with less chroma looks grey. */
const GREY_CHROMA = 0.03;
/** The part of a picture that a colour must cover to count. */
const MIN_AREA = 0.005;
/** Hues within this many degrees count as one colour. */
const HUE_RANGE = 22;
const HUE_STEP = 5;
const MAX_ACCENTS = 5;
/** The least share of a candidate, and of the first candidate. */
const [MIN_SHARE, MIN_FIRST_SHARE] = [0.008, 0.13];

function meanColor(pixels: readonly Pixel[]): Oklch {
  const sum = { l: 0, a: 0, b: 0 };
  for (const { l, a, b } of pixels) {
    sum.l += l / pixels.length;
    sum.a += a / pixels.length;
    sum.b += b / pixels.length;
  }
  // Rounding keeps the cache file small.
  return mapValues(oklabToOklch(sum), (value) => Number(value.toFixed(4))) as Oklch;
}

/** Returns the mean of the `count` pixels with the highest score. */
function meanOfBest(pixels: readonly Pixel[], count: number, score: (pixel: Pixel) => number): Oklch {
  const scores = new Float64Array(pixels.map(score));
  const least = scores.toSorted().at(-Math.min(Math.ceil(count), scores.length)) ?? 0;
  return meanColor(pixels.filter((_, at) => (scores[at] ?? 0) >= least));
}

/** Finds the hues that have more of the picture's colour than their neighbours. */
function huePeaks(colorful: readonly Pixel[], minCount: number): HuePeak[] {
  const weights = new Float64Array(360);
  for (const { c, h } of colorful) weights[Math.floor(h) % 360] = (weights[Math.floor(h) % 360] ?? 0) + c * c;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const shareNear = (hue: number, falloff: number): number => {
    let sum = 0;
    for (let turn = -HUE_RANGE; turn <= HUE_RANGE; turn++)
      sum += (weights[(Math.round(hue) + turn + 360) % 360] ?? 0) * (1 - (falloff * Math.abs(turn)) / HUE_RANGE);
    return sum / total;
  };
  const heights = Array.from({ length: 360 / HUE_STEP }, (_, at) => shareNear(at * HUE_STEP, 1));
  return heights.flatMap((height, at) => {
    if (height <= (heights.at(at - 1) ?? 0) || height < (heights[(at + 1) % heights.length] ?? 0)) return [];
    const near = colorful.filter(({ h }) => hueDistance(h, at * HUE_STEP) <= HUE_RANGE);
    // A light pixel makes a better accent than a dark one with the same chroma.
    const color = meanOfBest(near, Math.max(near.length / 10, minCount / 2), ({ c, l }) => c * Math.min(l + 0.3, 1));
    return { color, share: shareNear(color.h, 0) };
  });
}

/** A colour is striking if it is vivid and differs from the picture as a whole. Its area counts for little. */
function accentCandidates(pixels: readonly Pixel[], mean: Oklch): Oklch[] {
  const colorful = pixels.filter(({ c }) => c > GREY_CHROMA);
  if (colorful.length < pixels.length * MIN_AREA) return [];
  const score = ({ color: { l, c, h }, share }: HuePeak): number => {
    const contrast = 1 + (hueDistance(h, mean.h) / 180) * Math.min(mean.c / 0.04, 1) * 0.5;
    return c * Math.min(l + 0.3, 1) * contrast * share ** 0.15;
  };
  const peaks = huePeaks(colorful, pixels.length * MIN_AREA).sort((a, b) => score(b) - score(a));
  const first = peaks.find(({ share }) => share >= MIN_FIRST_SHARE) ?? peaks[0];
  const chosen = first ? [first.color] : [];
  for (const { color, share } of peaks)
    if (share >= MIN_SHARE && chosen.every(({ h }) => hueDistance(h, color.h) > HUE_RANGE)) chosen.push(color);
  return chosen.slice(0, MAX_ACCENTS);
}

/** `colors` must not be empty. */
export function summarizeColors(colors: readonly Rgb[]): ColorSummary {
  const pixels = colors.map((rgb): Pixel => {
    const { l, a, b } = rgbToOklab(rgb);
    const { c, h } = oklabToOklch({ l, a, b });
    return { l, a, b, c, h };
  });
  const mean = meanColor(pixels);
  return {
    lightness: mean.l,
    shadows: meanOfBest(pixels, pixels.length / 3, ({ l }) => -l),
    highlights: meanOfBest(pixels, pixels.length / 3, ({ l }) => l),
    accents: accentCandidates(pixels, mean),
    hues: mapHues((name) => meanOfBest(pixels, pixels.length * MIN_AREA * 1.5, (pixel) => strengthAsHue(pixel, name))),
  };
}
