// Decodes a picture of any supported format. The format is detected from the first bytes.

import { readFileSync, statSync } from "node:fs";
import { errorCode, tryOrUndefined } from "../../base/problem.ts";
import { MAX_PIXELS } from "../../base/size-limits.ts";
import type { SvgCanvas } from "./formats/svg.ts";
import { firstFrame } from "./formats/webp-first-frame.ts";
import { type Pixels, TOO_MANY_PIXELS, toBmp, toPixels } from "./pixels.ts";

export const MAX_PICTURE_BYTES = 256 * 1024 * 1024;
/** A larger sample takes longer, and gives nearly the same colours. */
const [SAMPLE_WIDTH, SAMPLE_HEIGHT] = [48, 27];

interface Format {
  name: string;
  /** Matches the first bytes, read as Latin-1. */
  start: RegExp;
  /** Converts the file to one that Bun can decode. For WebP, that only takes the first frame. */
  convert?(bytes: Buffer, canvas: SvgCanvas): Promise<Uint8Array>;
}

/** The decoders that Bun does not have are large, so they are loaded on demand. */
const FORMATS: Format[] = [
  { name: "JPEG", start: /^\xff\xd8\xff/ },
  { name: "PNG", start: /^\x89PNG/ },
  { name: "WebP", start: /^RIFF.{4}WEBP/s, convert: async (bytes) => firstFrame(bytes) },
  { name: "GIF", start: /^GIF8/ },
  { name: "BMP", start: /^BM/ },
  {
    name: "AVIF",
    start: /^.{4}ftyp.{0,32}avi[fs]/s,
    convert: async (bytes) => toBmp(await (await import("./formats/avif.ts")).readAvif(bytes)),
  },
  {
    name: "JPEG XL",
    start: /^(?:\xff\n|.{4}JXL )/s,
    convert: async (bytes) => toBmp(await (await import("./formats/jxl.ts")).readJxl(bytes)),
  },
  {
    name: "TIFF",
    start: /^(?:II\*\0|MM\0\*)/,
    convert: async (bytes) => toBmp((await import("./formats/tiff.ts")).readTiff(bytes)),
  },
  {
    name: "SVG",
    start: /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!--|!DOCTYPE\s+svg|svg)/,
    convert: async (bytes, canvas) => (await import("./formats/svg.ts")).drawSvg(bytes, canvas),
  },
];
const DECODED_BY_BUN = ["JPEG", "PNG", "WebP", "GIF", "BMP"];

function formatOf(bytes: Buffer): Format | undefined {
  return FORMATS.find(({ start }) => start.test(bytes.toString("latin1", 0, 512)));
}

/** Returns undefined if the bytes are not a supported picture. */
export function detectPictureFormat(bytes: Buffer): string | undefined {
  return formatOf(bytes)?.name;
}

export function readPictureFile(path: string): Buffer {
  const { size } = statSync(path);
  if (size === 0) throw new Error("it is empty");
  if (size > MAX_PICTURE_BYTES) throw new Error("it is over the limit of 256 MiB");
  const bytes = tryOrUndefined(() => readFileSync(path));
  if (!bytes) throw new Error("you have no permission to read it");
  return bytes;
}

/** The errors that it throws are the end of a sentence about the picture. */
export class PictureDecoder {
  private readonly format: Format;
  private converted?: Promise<Uint8Array>;
  private sample?: Promise<Pixels>;

  constructor(readonly bytes: Buffer) {
    const format = formatOf(bytes);
    const names = FORMATS.map(({ name }) => name).join(", ");
    if (!format) throw new Error(`it cannot be decoded, because its format is not one of ${names}`);
    this.format = format;
  }

  /** True if Bun decodes the format, on a thread and in bounded time. The other decoders need a time limit. */
  get isDecodedByBun(): boolean {
    return DECODED_BY_BUN.includes(this.format.name);
  }

  /** The colours are averages, so that noise and compression do not change them. It is decoded only once. */
  averagedSample(): Promise<Pixels> {
    const shrink = (image: Bun.Image): Bun.Image => image.resize(SAMPLE_WIDTH, SAMPLE_HEIGHT, { filter: "box" });
    this.sample ??= this.pixels({ longerSide: () => SAMPLE_WIDTH * 6 }, shrink);
    return this.sample;
  }

  /** `resize` gets the whole picture. */
  async pixels(canvas: SvgCanvas, resize: (image: Bun.Image) => Bun.Image | Promise<Bun.Image>): Promise<Pixels> {
    const { format, bytes } = this;
    try {
      if (format.name === "SVG" || !this.converted) this.converted = format.convert?.(bytes, canvas);
      const decodable = this.converted ? await this.converted : bytes;
      const resized = resize(new Bun.Image(decodable, { maxPixels: MAX_PIXELS }));
      return await toPixels(await resized);
    } catch (thrown) {
      if (errorCode(thrown)?.includes(TOO_MANY_PIXELS)) throw new Error("it is over the limit of 100 megapixels");
      throw new Error(`it cannot be decoded as ${format.name}: it is damaged or incomplete`);
    }
  }
}
