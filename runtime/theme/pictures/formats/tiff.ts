import { decode, decodeImage, toRGBA8 } from "utif2";
import { checkPixelLimit, type Pixels } from "../pixels.ts";

export function readTiff(bytes: Buffer): Pixels {
  const { buffer } = new Uint8Array(bytes);
  const [page] = decode(buffer);
  const [width, height] = [Number(page?.t256), Number(page?.t257)];
  if (!page || !(width > 0 && height > 0)) throw new Error("the TIFF file has no pages");
  checkPixelLimit(width, height);
  decodeImage(buffer, page);
  return { data: toRGBA8(page), width, height };
}
