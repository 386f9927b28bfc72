// Makes the picture that is shown in place of a recoloured photo or an SVG with tags.

import { writeFileSync } from "node:fs";
import { hexToRgb } from "../../base/color.ts";
import type { StringMap } from "../logic/context.ts";
import { PictureDecoder, readPictureFile } from "./decode.ts";
import { toBmp } from "./pixels.ts";
import { recolorPixels } from "./recolor.ts";
import { fillPaletteTags, hasPaletteTags } from "./svg-tags.ts";

export interface DrawRequest {
  file: string;
  palette: StringMap;
  /** From 0 to 1. An SVG with tags ignores it. */
  recolor: number;
  /** An SVG is drawn large enough to cover this. */
  screen: { width: number; height: number };
  /** A larger photo is scaled down to this. */
  maxSide: number;
}

/** At a lower quality, JPEG smooths away the dithering, and gradients show bands. */
const JPEG_QUALITY = 100;

export async function drawWallpaper(request: DrawRequest, output: string): Promise<void> {
  const { file, palette, recolor, screen, maxSide } = request;
  const [bytes, isTagged] = [readPictureFile(file), hasPaletteTags(file)];
  const background = (palette.background ?? "").slice(0, 7);
  const longerSide = (width: number, height: number): number =>
    Math.min(Math.round(Math.max(screen.width / width, screen.height / height) * Math.max(width, height)), maxSide);
  const decoder = new PictureDecoder(isTagged ? Buffer.from(fillPaletteTags(bytes.toString(), palette)) : bytes);
  const pixels = await decoder.pixels({ longerSide, background: isTagged ? background : undefined }, (image) =>
    image.resize(maxSide, maxSide, { fit: "inside", withoutEnlargement: true }),
  );
  if (!isTagged) recolorPixels(pixels, palette, recolor, hexToRgb(background));
  writeFileSync(output, await new Bun.Image(toBmp(pixels)).jpeg({ quality: JPEG_QUALITY }).bytes());
}
