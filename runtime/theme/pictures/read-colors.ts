// Reads the colours of a picture, or of a video's frame.

import { colorfulnessOf } from "./colorfulness.ts";
import { PictureDecoder, readPictureFile } from "./decode.ts";
import { visibleColors } from "./pixels.ts";
import { type ColorSummary, summarizeColors } from "./summarize-colors.ts";
import { hasPaletteTags } from "./svg-tags.ts";
import { isVideo, videoFrame } from "./video-frame.ts";

export interface PictureColors {
  /** A hash of the content, so it stays the same if the file is moved. */
  id: string;
  /** Missing if the picture has no colours of its own, because it is transparent or is drawn in the palette. */
  summary?: ColorSummary;
  /** Material's source colour, or null for a grey picture. It is only there if it was asked for. */
  materialSource?: string | null;
  /** This too is only there if Material's colour was asked for. */
  colorfulness?: number;
}

/** The longer side of Material's sample. A larger one takes three times as long, and finds the same hue. */
const MATERIAL_SAMPLE_SIDE = 64;

/** Material needs single pixels, because averages are colours that the picture does not have. */
async function materialSourceOf(decoder: PictureDecoder): Promise<string | null> {
  const shrink = async (image: Bun.Image): Promise<Bun.Image> => {
    const { width, height } = await image.metadata();
    if (Math.max(width, height) <= MATERIAL_SAMPLE_SIDE * 2) return image;
    return image.resize(MATERIAL_SAMPLE_SIDE, MATERIAL_SAMPLE_SIDE, { fit: "inside", filter: "nearest" });
  };
  // Bun decodes on another thread while Material's large library loads.
  const [pixels, { materialSourceColor }] = await Promise.all([
    decoder.pixels({ longerSide: () => MATERIAL_SAMPLE_SIDE }, shrink),
    import("./material-source-color.ts"),
  ]);
  return materialSourceColor(visibleColors(pixels));
}

function idOf(bytes: Buffer): string {
  return Bun.hash.xxHash64(bytes).toString(16).padStart(16, "0");
}

export async function colorsFromDecoder(decoder: PictureDecoder, withMaterial: boolean): Promise<PictureColors> {
  const [sample, materialSource] = await Promise.all([
    decoder.averagedSample().then(visibleColors),
    withMaterial ? materialSourceOf(decoder) : undefined,
  ]);
  const summary = sample.length > 0 ? summarizeColors(sample) : undefined;
  return {
    id: idOf(decoder.bytes),
    summary,
    materialSource,
    colorfulness: withMaterial ? colorfulnessOf(sample) : undefined,
  };
}

export async function readPictureColors(path: string, withMaterial: boolean): Promise<PictureColors> {
  const bytes = readPictureFile(isVideo(path) ? await videoFrame(path) : path);
  if (hasPaletteTags(path)) return { id: idOf(bytes), materialSource: null };
  return colorsFromDecoder(new PictureDecoder(bytes), withMaterial);
}
