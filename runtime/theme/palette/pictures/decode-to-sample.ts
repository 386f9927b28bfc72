// Decodes a picture into a small RGBA sample. The format is detected from the first bytes.

import { readFileSync, statSync } from "node:fs";
import { decode } from "fast-png";
import { errorCode } from "../../../base/problem.ts";
import { MAX_PIXELS } from "../../../base/size-limits.ts";
import { downscale, type Pixels, SAMPLE_SIZE, sampleSizeFor, TOO_MANY_PIXELS } from "./downscale.ts";
import { firstFrame } from "./webp-first-frame.ts";

export const MAX_PICTURE_BYTES = 256 * 1024 * 1024;

interface Format {
  name: string;
  /** Matches the first bytes, read as Latin-1. */
  start: RegExp;
  read(bytes: Buffer): Promise<Pixels>;
}

async function decodeWithBun(bytes: Uint8Array): Promise<Pixels> {
  const image = (): Bun.Image => new Bun.Image(bytes, { maxPixels: MAX_PIXELS });
  const atSize = (side: number): Promise<Uint8Array> =>
    image().resize(side, side, { fit: "inside", filter: "nearest" }).png({ compressionLevel: 0 }).bytes();
  const [sample, { width, height }] = await Promise.all([atSize(SAMPLE_SIZE), image().metadata()]);
  const side = sampleSizeFor(width, height);
  return decode(side === SAMPLE_SIZE ? sample : await atSize(side));
}

/** The decoders that Bun does not have are large, so they are loaded on demand. */
const FORMATS: Format[] = [
  { name: "JPEG", start: /^\xff\xd8\xff/, read: decodeWithBun },
  { name: "PNG", start: /^\x89PNG/, read: decodeWithBun },
  { name: "WebP", start: /^RIFF.{4}WEBP/s, read: (bytes) => decodeWithBun(firstFrame(bytes)) },
  { name: "GIF", start: /^GIF8/, read: decodeWithBun },
  { name: "BMP", start: /^BM/, read: decodeWithBun },
  {
    name: "AVIF",
    start: /^.{4}ftyp.{0,32}avi[fs]/s,
    read: async (bytes) => (await import("./avif.ts")).readAvif(bytes),
  },
  { name: "JPEG XL", start: /^(?:\xff\n|.{4}JXL )/s, read: async (bytes) => (await import("./jxl.ts")).readJxl(bytes) },
  { name: "TIFF", start: /^(?:II\*\0|MM\0\*)/, read: async (bytes) => (await import("./tiff.ts")).readTiff(bytes) },
  {
    name: "SVG",
    start: /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!--|!DOCTYPE\s+svg|svg)/,
    read: async (bytes) => (await import("./svg.ts")).readSvg(bytes),
  },
];

function formatOf(bytes: Buffer): Format | undefined {
  return FORMATS.find(({ start }) => start.test(bytes.toString("latin1", 0, 512)));
}

/** Returns undefined if the bytes are not a supported picture. */
export function detectPictureFormat(bytes: Buffer): string | undefined {
  return formatOf(bytes)?.name;
}

/** True if Bun decodes the file, on a thread and in bounded time. The other decoders need a time limit. */
export async function isDecodedByBun(path: string): Promise<boolean> {
  const start = Buffer.from(await Bun.file(path).slice(0, 16).arrayBuffer()).toString("latin1");
  return FORMATS.some((format) => format.read === decodeWithBun && format.start.test(start));
}

export async function decodeToSample(path: string): Promise<Uint8Array> {
  const { size } = statSync(path);
  if (size === 0) throw new Error("it is empty");
  if (size > MAX_PICTURE_BYTES) throw new Error("it is over the limit of 256 MiB");
  const bytes = readFileSync(path);
  const format = formatOf(bytes);
  if (!format)
    throw new Error(
      `it cannot be decoded, because its format is not one of ${FORMATS.map(({ name }) => name).join(", ")}`,
    );
  try {
    return downscale(await format.read(bytes));
  } catch (thrown) {
    if (errorCode(thrown)?.includes(TOO_MANY_PIXELS)) throw new Error("it is over the limit of 100 megapixels");
    throw new Error(`it cannot be decoded as ${format.name}: it is damaged or incomplete`);
  }
}
