// The pairs of a text and its backgrounds, and which of them are on the wallpaper.

import type { ColorSlot, TextOnLayers } from "../analysis-types.ts";

/** Below this opacity, a light background on a dark wallpaper is too dark for dark text. */
const MIN_COVERAGE = 0.6;

/** Returns true if the backgrounds are so transparent that the wallpaper decides the contrast. */
export function isMostlyTransparent(backgrounds: Array<{ alpha: number }>, fade?: TextOnLayers["fade"]): boolean {
  const through = (layers: typeof backgrounds): number => layers.reduce((light, { alpha }) => light * (1 - alpha), 1);
  const { from, opacity } = fade ?? { from: 0, opacity: 1 };
  const throughFaded = 1 - opacity + opacity * through(backgrounds.slice(from));
  return through(backgrounds.slice(0, from)) * throughFaded > 1 - MIN_COVERAGE + 1e-9;
}

/** Joins equal pairs, and marks the colours that are on the wallpaper. */
export function mergePairs(all: TextOnLayers[]): TextOnLayers[] {
  const numbers = new Map<ColorSlot, number>();
  const pairs = new Map<string, TextOnLayers>();
  const wallpaperWeights = new Map<ColorSlot, number>();
  for (const pair of all) {
    const { foreground, backgrounds, fade, weight } = pair;
    const onWallpaper = isMostlyTransparent(backgrounds, fade);
    foreground.paint.onWallpaper ||= onWallpaper;
    for (const { paint } of backgrounds)
      wallpaperWeights.set(paint, (wallpaperWeights.get(paint) ?? 0) + (onWallpaper ? weight : -weight));
    const keys = [foreground, ...backgrounds].map(
      ({ paint, alpha }) => `${numbers.getOrInsert(paint, numbers.size)} ${alpha}`,
    );
    pairs.getOrInsert(keys.join() + JSON.stringify(fade), { ...pair, weight: 0 }).weight += weight;
  }
  for (const [paint, excess] of wallpaperWeights) paint.onWallpaper = excess > 0;
  return [...pairs.values()];
}
