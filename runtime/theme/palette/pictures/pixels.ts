// What every decoder shares.

import { MAX_PIXELS } from "../../../base/limits.ts";

/** A picture with no side longer than this is taken whole. */
const WHOLE = 128;
/** The longer side of the sample that is taken of any other. A finer one takes three times as long to find the same hue. */
export const SAMPLE = 64;

export function sampledSide(width: number, height: number): number {
  return Math.max(width, height) > WHOLE ? SAMPLE : Math.max(width, height);
}

/** What stands for the colour of a picture that has none. */
export const GREY = "grey";

/** Its message is the whole reason. */
export class Refused extends Error {}

export const TOO_LARGE = "it is over the limit of 100 megapixels";

/** Before any memory is taken for it. */
export function refuseHuge(width: number, height: number): void {
  if (width * height > MAX_PIXELS) throw new Refused(TOO_LARGE);
}

export interface Pixels {
  /** RGBA, or RGB. */
  data: ArrayLike<number>;
  width: number;
  height: number;
  channels?: number;
}

/** As RGBA. It takes the nearest pixels, so that no colour is made up between two of the image's own. */
export function shrink({ data, width, height, channels = 4 }: Pixels): Uint8Array {
  const step = Math.max(width, height) / sampledSide(width, height);
  const [columns, rows] = [Math.max(Math.round(width / step), 1), Math.max(Math.round(height / step), 1)];
  const small = new Uint8Array(columns * rows * 4).fill(255);
  for (let at = 0; at < columns * rows; at++) {
    const x = Math.floor((((at % columns) + 0.5) * width) / columns);
    const y = Math.floor(((Math.floor(at / columns) + 0.5) * height) / rows);
    for (let channel = 0; channel < channels; channel++)
      small[at * 4 + channel] = data[(y * width + x) * channels + channel] ?? 0;
  }
  return small;
}
