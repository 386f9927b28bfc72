// `bun run wallpapers` also makes the two pictures of wallpapers and palettes in docs/looks.md.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSchemeFinder } from "../cli/actions/switching/find-schemes.ts";
import { ASSETS_FOLDER, BUILT_IN_ROOT } from "../codegen/bundled-files.ts";
import { BUILT_IN_WALLPAPER_FOLDER } from "../codegen/load/built-in-wallpapers.ts";
import { completePalette } from "../runtime/theme/palette/derive-missing-roles.ts";
import { makePalette } from "../runtime/theme/palette/make-palette.ts";
import { mergePaletteLayers } from "../runtime/theme/palette/merge-layers.ts";
import { modeForPicture } from "../runtime/theme/palette/picture-roles.ts";
import { HUE_NAMES } from "../runtime/theme/palette/terminal-hues.ts";
import { drawSvg } from "../runtime/theme/pictures/formats/svg.ts";
import { readPictureColors } from "../runtime/theme/pictures/read-colors.ts";
import { fillPaletteTags } from "../runtime/theme/pictures/svg-tags.ts";

const [WIDTH, HEIGHT] = [400, 225];
const schemes = createSchemeFinder(BUILT_IN_ROOT);

async function image(bytes: Uint8Array): Promise<string> {
  const url = await new Bun.Image(bytes).resize(WIDTH, HEIGHT).png().dataurl();
  return `<image width="${WIDTH}" height="${HEIGHT}" href="${url}"/>`;
}

async function withTerminal(name: string): Promise<string> {
  const file = join(BUILT_IN_WALLPAPER_FOLDER, `${name}.jpg`);
  const colors = await readPictureColors(file, false);
  const settings = mergePaletteLayers([
    { colors: {}, image: file, mode: colors.summary && modeForPicture(colors.summary) },
  ]);
  const palette = makePalette(settings, { schemes, colorsOf: () => ({ colors }) }, "dark")?.colors ?? {};
  const hues = HUE_NAMES.map(
    (hue, at) => `<rect x="${60 + at * 48}" y="168" width="40" height="24" rx="5" fill="${palette[hue]}"/>`,
  );
  return `${await image(readFileSync(file))}
    <rect x="40" y="124" width="320" height="84" rx="10" fill="${palette.background}" stroke="${palette.accent}" stroke-width="3"/>
    <path d="M63 146h40" stroke="${palette.accent}" stroke-width="7" stroke-linecap="round"/>
    <path d="M118 146h130" stroke="${palette.text}" stroke-width="7" stroke-linecap="round"/>${hues.join("")}`;
}

async function landscape(name: string, scheme: string): Promise<string> {
  const svg = readFileSync(join(BUILT_IN_WALLPAPER_FOLDER, `drawn/${name}.svg`), "utf8");
  const palette = completePalette(schemes.pick(scheme, undefined, "dark").colors);
  return image(await drawSvg(Buffer.from(fillPaletteTags(svg, palette)), { longerSide: () => WIDTH * 2 }));
}

async function writeGrid(name: string, columns: number, cells: string[]): Promise<void> {
  const placed = cells.map(
    (cell, at) =>
      `<g transform="translate(${(at % columns) * WIDTH} ${Math.floor(at / columns) * HEIGHT})">${cell}</g>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${columns * WIDTH}" height="${(cells.length / columns) * HEIGHT}">${placed.join("")}</svg>`;
  const picture = await drawSvg(Buffer.from(svg), { longerSide: (width) => width });
  await new Bun.Image(picture).jpeg({ quality: 88 }).write(join(ASSETS_FOLDER, `docs/images/${name}.jpg`));
}

await writeGrid("picture-palettes", 2, await Promise.all(["dusk", "dunes", "pines", "midnight"].map(withTerminal)));
const landscapes = [
  landscape("mountains", "nord"),
  landscape("desert", "gruvbox-dark"),
  landscape("hills", "catppuccin-mocha"),
  landscape("mountains", "nord-light"),
  landscape("forest", "gruvbox-light"),
  landscape("peaks", "catppuccin-latte"),
];
await writeGrid("drawn-wallpapers", 3, await Promise.all(landscapes));
