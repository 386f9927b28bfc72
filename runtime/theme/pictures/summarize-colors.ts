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

/** A pixel with less chroma looks grey. */
const GREY_CHROMA = 0.03;
/** The part of a picture that a colour must cover to count. */
const MIN_AREA = 0.005;
/** Hues within this many degrees count as one colour. */
const HUE_RANGE = 22;
const HUE_STEPS = Array.from({ length: 72 }, (_, at) => at * 5);
const MAX_ACCENTS = 5;
/** The least part of the picture's colour for a candidate, and of the first candidate. */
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

/** How the colour of a picture is spread over the hues. Strong colours count for more than faint ones. */
class HueHistogram {
  private readonly weights = new Float64Array(360);
  private readonly total: number;

  constructor(
    private readonly colorful: readonly Pixel[],
    private readonly minCount: number,
  ) {
    for (const { c, h } of colorful) this.weights[Math.floor(h) % 360] = this.weightAt(Math.floor(h)) + c * c;
    this.total = this.weights.reduce((sum, weight) => sum + weight, 0);
  }

  /** Returns the part near this hue, from 0 to 1. With a `falloff` of 1, closer hues count for more. */
  shareNear(hue: number, falloff = 0): number {
    let sum = 0;
    for (let turn = -HUE_RANGE; turn <= HUE_RANGE; turn++)
      sum += this.weightAt(Math.round(hue) + turn) * (1 - (falloff * Math.abs(turn)) / HUE_RANGE);
    return sum / this.total;
  }

  /** Returns the hues that have more colour than their neighbours. */
  peaks(): number[] {
    const heights = HUE_STEPS.map((hue) => this.shareNear(hue, 1));
    const heightAt = (at: number): number => heights.at(at % heights.length) ?? 0;
    return HUE_STEPS.filter((_, at) => heightAt(at) > heightAt(at - 1) && heightAt(at) >= heightAt(at + 1));
  }

  /** Returns the most vivid colour near a hue that the picture has. */
  colorNear(hue: number): Oklch {
    const near = this.colorful.filter(({ h }) => hueDistance(h, hue) <= HUE_RANGE);
    return meanOfBest(near, Math.max(near.length / 10, this.minCount), vividness);
  }

  private weightAt(hue: number): number {
    return this.weights[(hue + 360) % 360] ?? 0;
  }
}

/** A light colour makes a better accent than a dark one with the same chroma. */
function vividness({ c, l }: Oklch): number {
  return c * Math.min(l + 0.3, 1);
}

/** A colour is striking if it is vivid and differs from the picture as a whole. Its area counts for little. */
function accentCandidates(pixels: readonly Pixel[], mean: Oklch): Oklch[] {
  const colorful = pixels.filter(({ c }) => c > GREY_CHROMA);
  if (colorful.length < pixels.length * MIN_AREA) return [];
  const histogram = new HueHistogram(colorful, (pixels.length * MIN_AREA) / 2);
  const peaks = histogram.peaks().map((hue) => {
    const color = histogram.colorNear(hue);
    const share = histogram.shareNear(color.h);
    const contrast = 1 + (hueDistance(color.h, mean.h) / 180) * Math.min(mean.c / 0.04, 1) * 0.5;
    return { color, share, score: vividness(color) * contrast * share ** 0.15 };
  });
  peaks.sort((a, b) => b.score - a.score);
  const first = peaks.find(({ share }) => share >= MIN_FIRST_SHARE) ?? peaks[0];
  const chosen = first ? [first.color] : [];
  const isNew = (hue: number, gap: number): boolean => chosen.every(({ h }) => hueDistance(h, hue) > gap);
  for (const { color, share } of peaks) if (share >= MIN_SHARE && isNew(color.h, HUE_RANGE)) chosen.push(color);
  // A sunset runs through several colours with no peak between them.
  for (const hue of HUE_STEPS) {
    const color = isNew(hue, HUE_RANGE * 1.8) && histogram.shareNear(hue, 1) >= MIN_SHARE && histogram.colorNear(hue);
    if (color && isNew(color.h, HUE_RANGE)) chosen.push(color);
  }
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
