// The pairs of a text and its backgrounds, and which of them are on the wallpaper.

import type { ColorSlot, TextOnLayers } from "../analysis-types.ts";

/** Below this opacity, a light background on a dark wallpaper is too dark for dark text. */
export const MIN_COVERAGE = 0.6;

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
  for (const pair of all) {
    const layers = [pair.foreground, ...pair.backgrounds];
    const keys = layers.map(({ paint, alpha }) => `${numbers.getOrInsert(paint, numbers.size)} ${alpha}`);
    pairs.getOrInsert(keys.join() + JSON.stringify(pair.fade), { ...pair, weight: 0 }).weight += pair.weight;
  }
  const onWallpaper = new Set(all.filter(({ backgrounds, fade }) => isMostlyTransparent(backgrounds, fade)));
  const excess = new Map<ColorSlot, number>();
  for (const pair of all) {
    const weight = onWallpaper.has(pair) ? pair.weight : -pair.weight;
    for (const { paint } of [pair.foreground, ...pair.backgrounds])
      excess.set(paint, (excess.get(paint) ?? 0) + weight);
  }
  for (const [paint, weight] of excess) paint.onWallpaper = weight > 0;
  // One widget that is always on the wallpaper is enough, but a state such as `:hover` is not.
  for (const { foreground, backgrounds, weight } of onWallpaper)
    for (const { paint } of [foreground, ...backgrounds.filter(({ alpha }) => alpha < MIN_COVERAGE)])
      paint.onWallpaper ||= weight >= 1;
  return [...pairs.values()];
}
