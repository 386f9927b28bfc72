// resvg runs as WebAssembly, so it cannot reach files or the network. Its package exports `index_bg.wasm`.

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm" with { type: "file" };
import { decode } from "fast-png";
import { type Pixels, SAMPLE_SIZE } from "./downscale.ts";

export async function readSvg(bytes: Buffer): Promise<Pixels> {
  await initWasm(Bun.file(wasm).arrayBuffer());
  const { width, height } = new Resvg(bytes);
  const fitTo = { mode: width >= height ? "width" : "height", value: SAMPLE_SIZE } as const;
  // Go through PNG, because resvg's raw pixels are premultiplied by their alpha.
  return decode(new Resvg(bytes, { fitTo }).render().asPng());
}
