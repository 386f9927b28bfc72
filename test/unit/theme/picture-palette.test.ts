// Palettes from pictures. `HYPRICER_WALLPAPERS=DIR` also measures the pictures of a folder.

import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { colorDistance, hueDistance, toOklch } from "../../../runtime/base/color.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { makePalette } from "../../../runtime/theme/palette/make-palette.ts";
import { mergePaletteLayers } from "../../../runtime/theme/palette/merge-layers.ts";
import { toPixels } from "../../../runtime/theme/pictures/pixels.ts";
import { readPictureColors } from "../../../runtime/theme/pictures/read-colors.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { colorsOfPicture, PICTURES, pixels, png } from "../../support/images.ts";
import { mean, measurePalette } from "../../support/palette-measures.ts";
import { CHECKOUT, Sandbox } from "../../support/sandbox.ts";

const MODES = ["dark", "light"];
const BUILT_IN = join(CHECKOUT, "templates/wallpapers");
const picturesIn = (folder: string) =>
  readdirSync(folder).flatMap((name) => (/\.(?:jpe?g|png|webp)$/i.test(name) ? join(folder, name) : []));

function paletteFor(colors, mode = "dark", keys = { image: "picture" }) {
  return makePalette(mergePaletteLayers([{ colors: {}, mode, ...keys }]), { colorsOf: () => ({ colors }) }, "dark");
}

async function figuresFor(files: string[]) {
  const measures = { dark: [], light: [] };
  for (const file of files) {
    const { data } = await toPixels(new Bun.Image(readFileSync(file)).resize(96, 54, { filter: "box" }));
    const [rgb, colors] = [data.filter((_, at) => at % 4 < 3), await readPictureColors(file, false)];
    for (const mode of MODES) measures[mode].push(measurePalette(rgb, paletteFor(colors, mode).colors));
  }
  return MODES.map((mode) => {
    const all = (name: string) => measures[mode].map((each) => Number(each[name]));
    const means = ["foreignness", "ground", "accentBelongs"].map((name) => [name, mean(all(name))]);
    const least = ["closestPair", "namesHold", "contrast"].map((name) => [name, Math.min(...all(name))]);
    return { mode, ...Object.fromEntries([...means, ...least]) };
  });
}

function expectGoals(figures) {
  expect(figures.foreignness).toBeLessThanOrEqual(4);
  expect(figures.ground).toBeLessThanOrEqual(1);
  expect(figures.accentBelongs).toBeGreaterThanOrEqual(0.95);
  expect(figures.closestPair).toBeGreaterThanOrEqual(5);
  expect(figures.namesHold).toBe(1);
  expect(figures.contrast).toBeGreaterThanOrEqual(4.5);
}

test("the built-in wallpapers' palettes meet the goals", async () => {
  for (const figures of await figuresFor(picturesIn(BUILT_IN))) expectGoals(figures);
});

test.skipIf(!process.env.HYPRICER_WALLPAPERS)("the palettes of HYPRICER_WALLPAPERS meet the goals", async () => {
  const both = await figuresFor(picturesIn(process.env.HYPRICER_WALLPAPERS));
  console.table(both);
  for (const figures of both) expectGoals(figures);
});

test("any picture gives hues that keep their names and differ, an accent of its own, and readable text", () => {
  const rgb = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255));
  fc.assert(
    fc.property(fc.array(rgb, { minLength: 1, maxLength: 6 }), rgb, fc.nat(10), (bands, haze, hazeAmount) => {
      const picture = (x, y) =>
        bands[Math.floor(x * x * bands.length)].map((value, at) => value + ((haze[at] - value) * y * hazeAmount) / 10);
      const colors = colorsOfPicture(picture);
      for (const mode of MODES) {
        const palette = paletteFor(colors, mode).colors;
        const { namesHold, closestPair, contrast } = measurePalette(pixels(picture, 96, 54), palette);
        expect([palette.mode, namesHold, closestPair >= 5, contrast >= 4.5]).toEqual([mode, true, true, true]);
        const [first] = colors.summary.accents;
        if (first) expect(hueDistance(toOklch(palette.accent).h, first.h)).toBeLessThan(8);
      }
    }),
    { seed: 27, numRuns: fuzzRuns(25) },
  );
});

test("the accent is a small vivid colour, not a large dull one, and both are candidates", () => {
  const embers = (x, y) => (Math.hypot(x - 0.5, y - 0.8) < 0.12 ? [255, 110, 20] : [20, 40 + 20 * y, 80]);
  const { colors, accents } = paletteFor(colorsOfPicture(embers));
  expect(accents.candidates).toHaveLength(2);
  for (const [at, hue] of [45, 260].entries())
    expect(hueDistance(toOklch(accents.candidates[at]).h, hue)).toBeLessThan(10);
  expect(colors.accent).toBe(accents.candidates[0]);
  expect(hueDistance(toOklch(colors.background).h, 260)).toBeLessThan(10);
});

test("a grey picture gives grey roles and faint hues, but an error still stands out", () => {
  const { colors } = paletteFor(colorsOfPicture((x) => [x * 255, x * 255, x * 255]));
  for (const role of ["background", "text", "accent", "secondary"]) expect(colors[role]).toMatch(/^#(..)\1\1$/);
  expect(toOklch(colors.red).c).toBeLessThan(0.07);
  expect(toOklch(colors.error).c).toBeGreaterThan(0.09);
});

test.each(["dusk.jpg", "pines.jpg"])(
  "%s gives nearly the same palette when it is resized and saved again",
  async (name) => {
    const smaller = await new Bun.Image(join(BUILT_IN, name)).resize(1000).jpeg({ quality: 70 }).bytes();
    const files = [join(BUILT_IN, name), new Sandbox({ "~/small.jpg": smaller }).path("~/small.jpg")];
    const [first, second] = await Promise.all(
      files.map(async (file) => paletteFor(await readPictureColors(file, false)).colors),
    );
    expect(Math.max(...ROLES.map((role) => colorDistance(first[role], second[role])))).toBeLessThan(0.02);
  },
);

test("a picture's id follows its content, not its name", async () => {
  const box = new Sandbox({ "~/a.png": png(PICTURES.sea), "~/b": png(PICTURES.sea), "~/c.png": png(PICTURES.dusk) });
  const [a, b, c] = await Promise.all(
    ["~/a.png", "~/b", "~/c.png"].map((file) => readPictureColors(box.path(file), false)),
  );
  expect(b).toEqual(a);
  expect(c.id).not.toBe(a.id);
});

test("a terminal's hues take the colours of a few roles or of one colour, and are as strong as they are", () => {
  const [vivid, calm] = ["#ff4f9a", "#9fb4c8"].map((accent) => completePalette({ accent, secondary: "#8fc9a0" }));
  expect(toOklch(vivid.yellow).c - toOklch(calm.yellow).c).toBeGreaterThan(0.02);
  expect(colorDistance(calm.green, "#8fc9a0")).toBeLessThan(0.04);
  const { colors } = paletteFor(undefined, "dark", { source: "#ff5a1f" });
  expect(hueDistance(toOklch(colors.red).h, toOklch("#ff5a1f").h)).toBeLessThan(3);
  expect(toOklch(colors.red).c).toBeGreaterThan(0.15);
});
