// Finds the colour that Material would use as a picture's source colour.

import { argbFromRgb, hexFromArgb, QuantizerCelebi, Score } from "@material/material-color-utilities";
import type { Rgb } from "../../base/color.ts";

const [MIN_COLORS, MAX_COLORS] = [32, 128];
/** A small sample has too few pixels for the maximum number of colours. */
const PIXELS_PER_COLOR = 48;
const NO_COLOR = 0;

/** Returns null if the picture is grey. */
export function materialSourceColor(colors: readonly Rgb[]): string | null {
  const pixels = colors.map((rgb) => argbFromRgb(...rgb));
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
  return color === NO_COLOR ? null : hexFromArgb(color);
}
