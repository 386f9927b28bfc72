// resvg runs as WebAssembly, so it cannot reach files or the network. Its package exports `index_bg.wasm`.

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm" with { type: "file" };
import { checkPixelLimit, toBmp } from "../pixels.ts";

/** How to draw an SVG, which has no size in pixels of its own. */
export interface SvgCanvas {
  /** Takes the SVG's width and height, and returns the length of its longer side in pixels. */
  longerSide(width: number, height: number): number;
  background?: string;
}

let loading: Promise<void> | undefined;

/** Returns a picture that Bun can decode. */
export async function drawSvg(bytes: Buffer, { longerSide, background }: SvgCanvas): Promise<Uint8Array> {
  loading ??= initWasm(Bun.file(wasm).arrayBuffer());
  await loading;
  const { width, height } = new Resvg(bytes);
  const side = longerSide(width, height);
  checkPixelLimit(side, (side * Math.min(width, height)) / Math.max(width, height));
  const drawn = new Resvg(bytes, {
    background,
    fitTo: { mode: width >= height ? "width" : "height", value: side },
  }).render();
  // resvg's raw pixels are premultiplied by their alpha, so they are right only on a background.
  return background ? toBmp({ data: drawn.pixels, width: drawn.width, height: drawn.height }) : drawn.asPng();
}
