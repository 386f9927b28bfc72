// Size limits and downscaling, shared by all picture decoders.

import { MAX_PIXELS } from "../../../base/size-limits.ts";

const MAX_UNSCALED_SIZE = 128;
/** The longer side of a downscaled picture. A larger sample takes three times as long and finds the same hue. */
export const SAMPLE_SIZE = 64;

export function sampleSizeFor(width: number, height: number): number {
  return Math.max(width, height) > MAX_UNSCALED_SIZE ? SAMPLE_SIZE : Math.max(width, height);
}

export const GREY_PICTURE_RESULT = "grey";

/** The error code for a picture that is too large. The code of Bun's own decoder contains it too. */
export const TOO_MANY_PIXELS = "TOO_MANY_PIXELS";

/** Call this before allocating memory for the picture. */
export function checkPixelLimit(width: number, height: number): void {
  if (width * height > MAX_PIXELS) throw Object.assign(new Error("too many pixels"), { code: TOO_MANY_PIXELS });
}

export interface Pixels {
  /** RGBA, or RGB. */
  data: ArrayLike<number>;
  width: number;
  height: number;
  channels?: number;
}

/** Returns RGBA. It picks the nearest pixels, so that it adds no colours that the picture does not have. */
export function downscale({ data, width, height, channels = 4 }: Pixels): Uint8Array {
  const step = Math.max(width, height) / sampleSizeFor(width, height);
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
