// The package's README documents `init` from `/decode`, and tells bundlers to take the wasm file from `codec/`.

import wasm from "@jsquash/avif/codec/dec/avif_dec.wasm" with { type: "file" };
import decode, { init } from "@jsquash/avif/decode";
import { checkPixelLimit, type Pixels } from "../pixels.ts";

/** The boxes that describe the picture are at the start of the file. */
const HEADER_BYTES = 65_536;
/** Matches the 20-byte box that holds a version, a width and a height. */
const SIZE_BOX = /\0\0\0\x14ispe/g;

export async function readAvif(bytes: Buffer): Promise<Pixels> {
  for (const { index } of bytes.toString("latin1", 0, HEADER_BYTES).matchAll(SIZE_BOX))
    checkPixelLimit(bytes.readUInt32BE(index + 12), bytes.readUInt32BE(index + 16));
  const { buffer } = new Uint8Array(bytes);
  await init(await WebAssembly.compile(await Bun.file(wasm).arrayBuffer()));
  return (await decode(buffer)) as Pixels;
}
