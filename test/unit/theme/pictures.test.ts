import { afterAll, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "fast-png";
import { encodeImage } from "utif2";
import { toOklch } from "../../../runtime/base/color.ts";
import { readJxlSize } from "../../../runtime/theme/pictures/formats/jxl.ts";
import { hugePng, PICTURES, pixels, png } from "../../support/images.ts";
import { CHECKOUT, Sandbox } from "../../support/sandbox.ts";

// jSquash sets this global, which would make wasmoon in a later test file think that it is in a browser.
afterAll(() => delete globalThis.location);

const [WIDTH, HEIGHT] = [200, 130];

function rgba(picture = PICTURES.forest, alpha = 255) {
  const rgb = pixels(picture, WIDTH, HEIGHT);
  const data = Uint8ClampedArray.from({ length: WIDTH * HEIGHT * 4 }, (_, at) =>
    at % 4 === 3 ? alpha : rgb[(at >> 2) * 3 + (at % 4)],
  );
  return { data, width: WIDTH, height: HEIGHT };
}

async function encoded(name: string, options) {
  const { default: write, init } = await import(`@jsquash/${name}/encode.js`);
  await init(
    await WebAssembly.compile(readFileSync(join(CHECKOUT, `node_modules/@jsquash/${name}/codec/enc/${name}_enc.wasm`))),
  );
  return Buffer.from(await write(rgba(), options));
}

function chunk(name: string, ...parts: Uint8Array[]) {
  const [body, head] = [Buffer.concat(parts), Buffer.from(`${name}....`)];
  head.writeUInt32LE(body.length, 4);
  return Buffer.concat([head, body, Buffer.alloc(body.length % 2)]);
}

async function animatedWebp() {
  const size = Buffer.from([WIDTH - 1, 0, 0, HEIGHT - 1, 0, 0]);
  const frame = async (picture) => {
    const still = await new Bun.Image(png(picture, WIDTH, HEIGHT)).webp().bytes();
    return chunk("ANMF", Buffer.alloc(6), size, Buffer.from([100, 0, 0, 0]), still.subarray(12));
  };
  const frames = [await frame(PICTURES.forest), await frame(PICTURES.dusk)];
  return chunk(
    "RIFF",
    Buffer.from("WEBP"),
    chunk("VP8X", Buffer.from([2, 0, 0, 0]), size),
    chunk("ANIM", Buffer.alloc(6)),
    ...frames,
  );
}

/** Reads the picture as the daemon does, from a file with no extension. */
async function read(bytes) {
  const job = JSON.stringify({ kind: "read", path: "picture", withMaterial: true });
  const { result, error } = JSON.parse(await new Sandbox({ "~/picture": bytes }).compiled().ok("--picture-job", job));
  return result ?? error.message;
}

const FORMATS = {
  JPEG: () => new Bun.Image(png(PICTURES.forest, WIDTH, HEIGHT)).jpeg().bytes(),
  PNG: () => encode(rgba(PICTURES.forest, 254)),
  WebP: animatedWebp,
  AVIF: () => encoded("avif", { speed: 10 }),
  "JPEG XL": () => encoded("jxl", { effort: 1 }),
  TIFF: () => Buffer.from(encodeImage(rgba().data, WIDTH, HEIGHT)),
  SVG: () =>
    `<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"><rect width="16" height="9" fill="#2d8c37"/></svg>`,
};

test.each(Object.keys(FORMATS))("%s gives its colours, and an incomplete file is reported", async (name) => {
  const bytes = Buffer.from(await FORMATS[name]());
  const [colors, complaint] = await Promise.all([read(bytes), read(bytes.subarray(0, 70))]);
  for (const { h } of [toOklch(colors.materialSource), colors.summary.accents[0]])
    expect(Math.abs(h - 145)).toBeLessThan(8);
  expect(complaint).toContain(`cannot be decoded as ${name}`);
});

test("a grey picture is reported as grey, and one that is too large is not decoded", async () => {
  const tiff = FORMATS.TIFF();
  for (const tag of [0x100, 0x101]) tiff.writeUInt16BE(20_000, tiff.indexOf(Buffer.from([tag >> 8, tag & 255, 0])) + 8);
  const avif = await FORMATS.AVIF();
  avif.writeUInt32BE(2_000_000, avif.indexOf("ispe") + 8);
  expect(readJxlSize(await FORMATS["JPEG XL"]())).toEqual([WIDTH, HEIGHT]);
  const square = Buffer.from([0xff, 0x0a, 0xfc, 0xff, 0x3f, 0x00]);
  const [grey, transparent] = await Promise.all(
    [png((x) => [x * 255, x * 255, x * 255]), encode(rgba(PICTURES.sea, 0))].map(read),
  );
  expect([grey.materialSource, grey.summary.accents]).toEqual([null, []]);
  expect([transparent.materialSource, transparent.summary]).toEqual([null, undefined]);
  for (const said of await Promise.all([hugePng(), tiff, avif, square].map(read)))
    expect(said).toContain("100 megapixels");
});
