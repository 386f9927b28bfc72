import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "fast-png";
import { createSchemeFinder } from "../../../cli/actions/switching/find-schemes.ts";
import { colorDistance, hueDistance, rgbToHex, toOklch } from "../../../runtime/base/color.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { drawWallpaper } from "../../../runtime/theme/pictures/draw-wallpaper.ts";
import { toPixels } from "../../../runtime/theme/pictures/pixels.ts";
import { png } from "../../support/images.ts";
import { mean } from "../../support/palette-measures.ts";
import { CHECKOUT, Sandbox } from "../../support/sandbox.ts";

const scheme = (name: string) => completePalette(createSchemeFinder("/nowhere").find(name).colors);

async function draw(name: string, content, palette, recolor = 1) {
  const box = new Sandbox({ [`~/${name}`]: content });
  const request = { file: box.path(`~/${name}`), palette, recolor, screen: { width: 320, height: 240 }, maxSide: 2000 };
  await drawWallpaper(request, box.path("~/out.jpg"));
  const { data, width, height } = await toPixels(new Bun.Image(box.path("~/out.jpg")));
  /** The mean colour of a column, or of some of its rows. */
  const column = (x: number, rows = height) =>
    [0, 1, 2].map((channel) => mean(Array.from({ length: rows }, (_, y) => data[(y * width + x) * 4 + channel])));
  return { width, height, column, hex: (x: number, rows?: number) => rgbToHex(column(x, rows)) };
}

test("a photo takes the scheme's hues and tones, as much as the amount says", async () => {
  const bands = [
    [0, 0, 0],
    [30, 90, 255],
    [255, 255, 255],
  ];
  const [photo, gruvbox] = [png((x) => bands[Math.floor(x * 3)], 96, 16), scheme("gruvbox-dark")];
  const [full, half] = await Promise.all([1, 0.5].map((amount) => draw("a.png", photo, gruvbox, amount)));
  expect(colorDistance(full.hex(16), gruvbox.background)).toBeLessThan(0.08);
  expect(colorDistance(full.hex(80), gruvbox.text)).toBeLessThan(0.01);
  expect(hueDistance(toOklch(full.hex(48)).h, toOklch(gruvbox.blue).h)).toBeLessThan(15);
  for (const [at, value] of half.column(48).entries())
    expect(Math.abs(value - (full.column(48)[at] + bands[1][at]) / 2)).toBeLessThan(2);
});

test.each(["nord", "gruvbox-dark", "catppuccin-latte"])("in %s, gradients have no jumps", async (name) => {
  const rainbow = (x) => [0, 2, 4].map((phase) => 128 + 110 * Math.cos(x * 2 * Math.PI + phase));
  const sunset = (x) => [20 + 235 * x, 30 + 120 * x, 110 - 70 * x];
  for (const gradient of [rainbow, sunset, (x) => [x * 255, x * 255, x * 255]]) {
    const { column } = await draw("a.png", png(gradient, 1024, 32), scheme(name));
    const steps = Array.from({ length: 1023 }, (_, x) =>
      column(x).map((value, at) => Math.abs(value - column(x + 1)[at])),
    );
    expect(Math.max(...steps.flat())).toBeLessThan(5);
  }
});

test("a dark gradient that the mapping flattens keeps its levels, in place of a few wide bands", async () => {
  const { column } = await draw(
    "a.png",
    png((x) => [10 + x * 16, 10 + x * 16, 10 + x * 16], 256, 256),
    scheme("nord"),
  );
  const levels = Array.from({ length: 16 }, (_, at) => mean([4, 6, 8, 10].map((x) => mean(column(at * 16 + x)))));
  expect(levels.at(-1) - levels[0]).toBeLessThan(10);
  expect(levels.filter((level, at) => level > levels[at - 1] + 0.1)).toHaveLength(15);
});

test("a transparent part shows the background", async () => {
  const clear = encode({ width: 16, height: 16, channels: 4, data: new Uint8Array(1024) });
  expect(colorDistance((await draw("a.png", clear, scheme("nord"))).hex(8), scheme("nord").background)).toBeLessThan(
    0.01,
  );
});

const svg = (fill: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10">\r\n<rect width="10" height="10" fill="${fill}"/></svg>`;

test.each(["{{ palette.red }}", "#{{palette.red.hex}}", "rgb({{ palette.color1.rgb }})"])(
  "an SVG with %s covers the screen, in the exact colours",
  async (fill) => {
    const nord = scheme("nord");
    const { width, height, hex } = await draw("a.SVG", `\ufeff${svg(fill)}`, nord);
    expect([width, height]).toEqual([480, 240]);
    expect(Math.max(colorDistance(hex(100), nord.red), colorDistance(hex(400), nord.background))).toBeLessThan(0.01);
  },
);

test.each([
  ["{{ palette.acent }}", /line 2 .*"palette.accent"/],
  ["{{ pallete.red }}", /line 2 .*"palette.red"/],
  ["{{ palette.red.hax }}", /line 2 .*"hex"/],
  ['{{ palette.red }}"<', /cannot be decoded as SVG/],
])("an SVG with %s is refused with the cause", (fill, cause) =>
  expect(draw("a.svg", svg(fill), scheme("nord"))).rejects.toThrow(cause),
);

const DRAWN = join(CHECKOUT, "templates/wallpapers/drawn");

test.each(readdirSync(DRAWN))("the sky of %s is dark in a dark scheme, and bright in a light one", async (name) => {
  const [night, day] = await Promise.all(
    ["nord", "nord-light"].map((each) => draw(name, readFileSync(join(DRAWN, name)), scheme(each))),
  );
  // The sky of tide is hatched with lighter lines.
  expect(colorDistance(night.hex(5, 10), scheme("nord").background)).toBeLessThan(name === "tide.svg" ? 0.12 : 0.04);
  expect(toOklch(day.hex(5, 10)).l).toBeGreaterThan(0.7);
});
