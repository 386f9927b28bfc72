// How colourful a picture is, by the measure that matugen's smart scheme uses.

import type { Rgb } from "../../base/color.ts";

function meanAndVariance(values: number[]): [mean: number, variance: number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return [mean, values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length];
}

/** Returns 0 for a grey picture, and over 70 for a very colourful one. */
export function colorfulnessOf(colors: readonly Rgb[]): number {
  const [redGreen, first] = meanAndVariance(colors.map(([r, g]) => Math.abs(r - g)));
  const [yellowBlue, second] = meanAndVariance(colors.map(([r, g, b]) => Math.abs((r + g) / 2 - b)));
  return Math.floor(Math.sqrt(first + second) + 0.3 * Math.hypot(redGreen, yellowBlue)) || 0;
}
