// How well a palette belongs to a picture, in Oklab x 100. docs/looks.md defines the figures.

import { converter } from "culori";
import { roleContrast } from "../../runtime/theme/palette/color-helpers.ts";
import { textBackgroundPairs } from "../../runtime/theme/palette/text-background-pairs.ts";

const NAMES = { red: 25, yellow: 95, green: 142, cyan: 200, blue: 258, magenta: 325 };
const oklab = converter("oklab");

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const turn = (from: number, to: number) => Math.abs(((from - to + 540) % 360) - 180);

function point(color) {
  const { l, a, b } = oklab(color);
  return { l: l * 100, a: a * 100, b: b * 100, c: Math.hypot(a, b) * 100, h: (Math.atan2(b, a) * 180) / Math.PI };
}

/** `rgb` has the bytes of the picture at 96 x 54. */
export function measurePalette(rgb: Uint8Array, palette) {
  const pixels = Array.from({ length: rgb.length / 3 }, (_, at) =>
    point({ mode: "rgb", r: rgb[at * 3] / 255, g: rgb[at * 3 + 1] / 255, b: rgb[at * 3 + 2] / 255 }),
  ).sort((first, second) => (palette.mode === "dark" ? first.l - second.l : second.l - first.l));
  const [accent, background] = [point(palette.accent), point(palette.background)];
  const hues = Object.keys(NAMES).map((name) => point(palette[name]));
  // The farthest of the nearest 0.5% of pixels.
  const distance = ({ a, b }) =>
    new Float64Array(pixels.map((pixel) => Math.hypot(pixel.a - a, pixel.b - b))).sort()[
      Math.floor(pixels.length / 200)
    ];
  const third = pixels.slice(0, pixels.length / 3);
  const colorful = pixels.filter(({ c }) => c > 3);
  const weight = (some) => some.reduce((sum, { c }) => sum + c * c, 0);
  const isGrey = colorful.length < pixels.length / 200;
  const pairs = hues.flatMap((first, at) => hues.slice(at + 1).map((second) => [first, second]));
  return {
    foreignness: mean([accent, ...hues].map(distance)),
    ground: Math.hypot(background.a - mean(third.map(({ a }) => a)), background.b - mean(third.map(({ b }) => b))),
    accentBelongs: isGrey
      ? accent.c < 3
      : weight(colorful.filter(({ h }) => turn(h, accent.h) <= 25)) >= weight(colorful) / 10,
    closestPair: Math.min(...pairs.map(([x, y]) => Math.hypot(x.l - y.l, x.a - y.a, x.b - y.b))),
    namesHold: Object.values(NAMES).every((hue, at) => hues[at].c >= 4 && turn(hues[at].h, hue) <= 35),
    contrast: Math.min(...textBackgroundPairs(palette.mode).map(([text, on]) => roleContrast(palette, text, on))),
  };
}
