// The colour that Material would theme a picture by.

import { argbFromRgb, hexFromArgb, QuantizerCelebi, Score } from "@material/material-color-utilities";

const [LEAST_COLORS, MAX_COLORS] = [32, 128];
/** A sample has too few pixels to fill them all. */
const PIXELS_A_COLOR = 48;
const NO_COLOR = 0;

/** What is nearly transparent counts only if all of it is. */
function visiblePixels(rgba: Uint8Array): number[] {
  const above = (least: number): number[] => {
    const pixels: number[] = [];
    for (let at = 0; at < rgba.length; at += 4)
      if ((rgba[at + 3] ?? 0) >= least) pixels.push(argbFromRgb(rgba[at] ?? 0, rgba[at + 1] ?? 0, rgba[at + 2] ?? 0));
    return pixels;
  };
  const solid = above(128);
  return solid.length > 0 ? solid : above(1);
}

/** Nothing if all is grey. */
export function dominantColor(rgba: Uint8Array): string | undefined {
  const pixels = visiblePixels(rgba);
  // The quantiser starts from a random guess.
  const { random } = Math;
  let seed = 1;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const count = Math.min(Math.max(Math.ceil(pixels.length / PIXELS_A_COLOR), LEAST_COLORS), MAX_COLORS);
  const [color = NO_COLOR] = Score.score(QuantizerCelebi.quantize(pixels, count), { fallbackColorARGB: NO_COLOR });
  Math.random = random;
  return color === NO_COLOR ? undefined : hexFromArgb(color);
}
