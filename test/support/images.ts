import { encode } from "fast-png";
import { summarizeColors } from "../../runtime/theme/pictures/summarize-colors.ts";

/** Each gives `[r, g, b]` for a point of the unit square. */
export const PICTURES = {
  forest: (x, y) => [20 + 50 * x, 90 + 90 * y, 40 + 30 * Math.sin(9 * x)],
  dusk: (x, y) => (y > 0.7 ? [30, 22, 45] : [250 - 90 * y, 120 - 70 * y + 20 * x, 60 + 90 * y]),
  sea: (x, y) => ((x - 0.7) ** 2 + (y - 0.3) ** 2 < 0.01 ? [255, 220, 90] : [15 + 30 * y, 90 + 40 * y, 200 - 40 * x]),
};

export function pixels(picture, width: number, height: number) {
  const data = new Uint8Array(width * height * 3);
  for (let at = 0; at < width * height; at++)
    data.set(picture((at % width) / width, Math.floor(at / width) / height), at * 3);
  return data;
}

export function png(picture, width = 120, height = 80) {
  return encode({ width, height, channels: 3, data: pixels(picture, width, height) });
}

/** A small file whose header claims 400 megapixels. */
export function hugePng() {
  const bytes = Buffer.from(png(PICTURES.sea, 4, 4));
  bytes.writeUInt32BE(20_000, 16);
  bytes.writeUInt32BE(20_000, 20);
  bytes.writeUInt32BE(Bun.hash.crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

/** What the daemon would read from this picture. */
export function colorsOfPicture(picture) {
  const rgb = pixels(picture, 96, 54);
  return {
    id: "",
    summary: summarizeColors(Array.from({ length: 96 * 54 }, (_, at) => rgb.slice(at * 3, at * 3 + 3))),
  };
}
