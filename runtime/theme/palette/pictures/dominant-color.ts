// Finds the colour that Material would use as a picture's source colour.

import { argbFromRgb, hexFromArgb, QuantizerCelebi, Score } from "@material/material-color-utilities";

const [MIN_COLORS, MAX_COLORS] = [32, 128];
/** A small sample has too few pixels for the maximum number of colours. */
const PIXELS_PER_COLOR = 48;
const NO_COLOR = 0;

/** Mostly transparent pixels count only if there are no others. */
function visiblePixels(rgba: Uint8Array): number[] {
  const above = (minAlpha: number): number[] => {
    const pixels: number[] = [];
    for (let at = 0; at < rgba.length; at += 4)
      if ((rgba[at + 3] ?? 0) >= minAlpha)
        pixels.push(argbFromRgb(rgba[at] ?? 0, rgba[at + 1] ?? 0, rgba[at + 2] ?? 0));
    return pixels;
  };
  const solid = above(128);
  return solid.length > 0 ? solid : above(1);
}

/** Returns undefined if the picture is grey. */
export function dominantColor(rgba: Uint8Array): string | undefined {
  const pixels = visiblePixels(rgba);
  // The quantiser starts from a random guess. A fixed seed gives the same colour every time.
  const { random } = Math;
  let seed = 1;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const count = Math.min(Math.max(Math.ceil(pixels.length / PIXELS_PER_COLOR), MIN_COLORS), MAX_COLORS);
  const [color = NO_COLOR] = Score.score(QuantizerCelebi.quantize(pixels, count), { fallbackColorARGB: NO_COLOR });
  Math.random = random;
  return color === NO_COLOR ? undefined : hexFromArgb(color);
}
