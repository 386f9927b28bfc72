// Maps a picture's colours to a palette's. The mapping is smooth, so a gradient stays a gradient.

import { blendRgb, clamp, hexToRgb, type Oklab, oklabToRgb, type Rgb, rgbToOklab } from "../../base/color.ts";
import type { StringMap } from "../logic/context.ts";
import { HUE_NAMES } from "../palette/terminal-hues.ts";
import type { Pixels } from "./pixels.ts";

/** The mapping is computed for this many levels of each channel, and interpolated between them. */
const LEVELS = 18;
const [RED_STEP, GREEN_STEP, BLUE_STEP] = [LEVELS * LEVELS * 3, LEVELS * 3, 3];
/** A higher number keeps each hue closer to one colour of the palette. */
const HUE_SHARPNESS = 7;
/** A pixel with this chroma gets about three quarters of the palette's colour. */
const FULL_CHROMA = 0.075;
/** Black becomes this much darker than the palette's dark end, so that windows stand out. */
const LIGHTNESS_MARGIN = 0.07;
const NOISE_LEVELS = 1.5;

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

function colorMapping(palette: StringMap): (rgb: Rgb) => Rgb {
  const labOf = (role: string): Oklab => rgbToOklab(hexToRgb(palette[role] ?? "#808080"));
  const [dark, light] = ["background", "text"].map(labOf).sort((a, b) => a.l - b.l) as [Oklab, Oklab];
  // A light scheme's text is often a middle tone, which would leave the picture with no shadows.
  const [darkest, lightest] = [Math.min(dark.l - LIGHTNESS_MARGIN, 0.3), Math.max(light.l, 0.86)];
  const colors = [...HUE_NAMES, "accent", "secondary"].map(labOf).map((color) => {
    const chroma = Math.hypot(color.a, color.b);
    return { ...color, hue: Math.atan2(color.b, color.a), importance: Math.min(chroma / 0.04, 1) ** 2 + 1e-6 };
  });

  /** Blends the palette's colours, by how close their hues are to this one. */
  function paletteColorAt(hue: number): Oklab {
    const sum = { l: 0, a: 0, b: 0, weight: 0 };
    for (const color of colors) {
      const weight = color.importance * Math.exp(HUE_SHARPNESS * Math.cos(hue - color.hue));
      sum.l += color.l * weight;
      sum.a += color.a * weight;
      sum.b += color.b * weight;
      sum.weight += weight;
    }
    return { l: sum.l / sum.weight, a: sum.a / sum.weight, b: sum.b / sum.weight };
  }

  return (rgb) => {
    const { l, a, b } = rgbToOklab(rgb);
    // Oklab stretches the darkest values, where noise would become visible.
    const tone = Math.max((Math.hypot(l, 0.2) - 0.2) / (Math.hypot(1, 0.2) - 0.2), 0) ** 1.15;
    const grey = {
      l: between(darkest, lightest, tone),
      a: between(dark.a, light.a, tone),
      b: between(dark.b, light.b, tone),
    };
    const target = paletteColorAt(Math.atan2(b, a));
    // Near black, a hue is mostly noise.
    const share = Math.tanh(Math.hypot(a, b) / FULL_CHROMA) * clamp((l - 0.1) / 0.22) ** 2;
    const lightness = between(grey.l, target.l, share * 0.2);
    // A darker shade of a colour has less chroma.
    const shade = Math.min(lightness / target.l, 1) ** 0.8;
    return oklabToRgb({
      l: lightness,
      a: between(grey.a, target.a * shade, share),
      b: between(grey.b, target.b * shade, share),
    });
  };
}

/** Has red, green and blue for each point of a grid. Blue changes fastest. */
function colorTable(palette: StringMap, amount: number): Float32Array {
  const map = colorMapping(palette);
  const table = new Float32Array(LEVELS ** 3 * 3);
  const level = (index: number): number => ((Math.floor(index) % LEVELS) * 255) / (LEVELS - 1);
  for (let at = 0; at < LEVELS ** 3; at++) {
    const rgb: Rgb = [level(at / LEVELS ** 2), level(at / LEVELS), level(at)];
    table.set(blendRgb(rgb, map(rgb), amount), at * 3);
  }
  return table;
}

/**
 * Changes the pixels in place. Transparent ones show `background`. The interpolation is tetrahedral: it walks from a
 * cell's darkest corner to its lightest, along the channel with the largest remainder first. So grey uses only greys.
 */
export function recolorPixels({ data }: Pixels, palette: StringMap, amount: number, background: Rgb): void {
  const table = colorTable(palette, amount);
  const output = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  // Just under the true scale, so that 255 is still inside the last cell.
  const scale = (LEVELS - 1.0001) / 255;
  let random = 1;
  for (let at = 0; at < data.length; at += 4) {
    const red = (data[at] as number) * scale;
    const green = (data[at + 1] as number) * scale;
    const blue = (data[at + 2] as number) * scale;
    const opacity = (data[at + 3] as number) / 255;
    const redRest = red - (red | 0);
    const greenRest = green - (green | 0);
    const blueRest = blue - (blue | 0);
    const most = Math.max(redRest, greenRest, blueRest);
    const least = Math.min(redRest, greenRest, blueRest);
    const middle = redRest + greenRest + blueRest - most - least;
    const first = (red | 0) * RED_STEP + (green | 0) * GREEN_STEP + (blue | 0) * BLUE_STEP;
    const fourth = first + RED_STEP + GREEN_STEP + BLUE_STEP;
    const second = first + (redRest === most ? RED_STEP : greenRest === most ? GREEN_STEP : BLUE_STEP);
    const third = fourth - (blueRest === least ? BLUE_STEP : greenRest === least ? GREEN_STEP : RED_STEP);
    for (let channel = 0; channel < 3; channel++) {
      const value =
        (table[first + channel] as number) * (1 - most) +
        (table[second + channel] as number) * (most - middle) +
        (table[third + channel] as number) * (middle - least) +
        (table[fourth + channel] as number) * least;
      // Faint noise hides the steps between one byte value and the next.
      random = (Math.imul(random, 1664525) + 1013904223) | 0;
      const noise = (random / 2 ** 31) * NOISE_LEVELS;
      output[at + channel] = between(background[channel] as number, value, opacity) + noise;
    }
    output[at + 3] = 255;
  }
}
