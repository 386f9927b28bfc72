// Converts between raw pixels and Bun's images. Bun has no access to raw pixels, so they pass through simple formats.

import type { Rgb } from "../../base/color.ts";
import { MAX_PIXELS } from "../../base/size-limits.ts";

export interface Pixels {
  /** Four bytes for each pixel: red, green, blue and alpha. */
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

/** The error code for a picture that is too large. The code of Bun's own decoder contains it too. */
export const TOO_MANY_PIXELS = "TOO_MANY_PIXELS";
const BMP_HEADER_BYTES = 122;

/** Call this before allocating memory for the picture. */
export function checkPixelLimit(width: number, height: number): void {
  if (width * height > MAX_PIXELS) throw Object.assign(new Error("too many pixels"), { code: TOO_MANY_PIXELS });
}

export async function toPixels(image: Bun.Image): Promise<Pixels> {
  // The library loads while Bun works on another thread.
  const [png, { decode }] = await Promise.all([image.png({ compressionLevel: 0 }).bytes(), import("fast-png")]);
  return decode(png) as Pixels;
}

/** A BMP file with channel masks is a header, followed by the pixels as they are. */
export function toBmp({ data, width, height }: Pixels): Buffer {
  const header = Buffer.alloc(BMP_HEADER_BYTES);
  const [planesAndBits, usesMasks] = [1 | (32 << 16), 3];
  const file = [BMP_HEADER_BYTES + data.length, 0, BMP_HEADER_BYTES];
  const picture = [108, width, -height, planesAndBits, usesMasks, 0, 0, 0, 0, 0];
  const masks = [0xff, 0xff << 8, 0xff << 16, 0xff << 24];
  header.write("BM");
  for (const [at, field] of [...file, ...picture, ...masks].entries()) header.writeInt32LE(field, 2 + at * 4);
  return Buffer.concat([header, new Uint8Array(data.buffer, data.byteOffset, data.length)]);
}

/** Mostly transparent pixels count only if there are no others. */
export function visibleColors({ data }: Pixels): Rgb[] {
  const above = (minAlpha: number): Rgb[] => {
    const colors: Rgb[] = [];
    for (let at = 0; at < data.length; at += 4)
      if ((data[at + 3] ?? 0) >= minAlpha) colors.push([data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0]);
    return colors;
  };
  const solid = above(128);
  return solid.length > 0 ? solid : above(1);
}
