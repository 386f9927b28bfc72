// The package's README documents `init` from `/decode`, and tells bundlers to take the wasm file from `codec/`.

import wasm from "@jsquash/jxl/codec/dec/jxl_dec.wasm" with { type: "file" };
import decode, { init } from "@jsquash/jxl/decode";
import { checkPixelLimit, type Pixels } from "../pixels.ts";

const SIZE_BITS = [9, 13, 18, 30];
/** The aspect ratios that a header can give instead of a width. */
const RATIOS = [1, 12 / 10, 4 / 3, 3 / 2, 16 / 9, 5 / 4, 2];

/** Returns the offset of the codestream: 0, or inside the container's first `jxlc` or `jxlp` box. */
function codestream(bytes: Buffer): number {
  if (bytes[0] === 0xff) return 0;
  for (let at = 0; ; ) {
    const [size, name] = [bytes.readUInt32BE(at), bytes.toString("latin1", at + 4, at + 8)];
    const long = size === 1;
    if (name === "jxlc" || name === "jxlp") return at + (long ? 16 : 8) + (name === "jxlp" ? 4 : 0);
    at += Math.max(long ? Number(bytes.readBigUInt64BE(at + 8)) : size, 8);
  }
}

/** Reads the SizeHeader, whose bits start from the lowest bit of each byte. */
export function readJxlSize(bytes: Buffer): [width: number, height: number] {
  let position = (codestream(bytes) + 2) * 8;
  const bits = (count: number): number => {
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++)
      value += (((bytes[position >> 3] ?? 0) >> (position & 7)) & 1) * 2 ** bit;
    return value;
  };
  const small = bits(1) === 1;
  const side = (): number => (small ? (bits(5) + 1) * 8 : bits(SIZE_BITS[bits(2)] ?? 0) + 1);
  const height = side();
  const ratio = RATIOS[bits(3) - 1];
  return [ratio ? Math.floor(height * ratio) : side(), height];
}

export async function readJxl(bytes: Buffer): Promise<Pixels> {
  checkPixelLimit(...readJxlSize(bytes));
  const { buffer } = new Uint8Array(bytes);
  // The package's types omit the documented form that takes a module.
  await init((await WebAssembly.compile(await Bun.file(wasm).arrayBuffer())) as never);
  return decode(buffer);
}
