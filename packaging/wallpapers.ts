// `bun run wallpapers`: makes the built-in wallpapers of templates/wallpapers/. Each landscape becomes a JPEG in its
// own colours, and an SVG with tags, which shows it by night in a dark palette and by day in a light one. Those of
// drawings/ are only SVGs.

import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm" with { type: "file" };
import { ASSETS_FOLDER } from "../codegen/bundled-files.ts";
import { mix } from "../runtime/theme/palette/color-helpers.ts";
import { DRAWN_WALLPAPERS_SUBFOLDER } from "../runtime/theme/picture-and-scheme-finder.ts";
import { contours } from "./drawings/contours.ts";
import { horizon } from "./drawings/horizon.ts";
import { silk } from "./drawings/silk.ts";
import { gradient, stars, svg, tag } from "./drawings/svg.ts";
import { tide } from "./drawings/tide.ts";
import { HEIGHT, LANDSCAPES, type Landscape, RIDGES, type Ridge, ridge, rounded, seeded, WIDTH } from "./landscapes.ts";

function sunWithGlow(id: string, { x, y, radius, color }: Landscape["sun"], strength: number): string {
  const glow = [0, 0.1, 0.25, 0.5, 0.75, 1].map(
    (at) => `<stop offset="${at}" stop-color="${color}" stop-opacity="${(strength * (1 - at) ** 3).toFixed(3)}"/>`,
  );
  return `<radialGradient id="${id}">${glow.join("")}</radialGradient>
<circle cx="${x}" cy="${y}" r="${radius * 7}" fill="url(#${id})"/><circle cx="${x}" cy="${y}" r="${radius}" fill="${color}"/>`;
}

function inOwnColors(landscape: Landscape, ridges: Ridge[], random: () => number): string {
  const { sky, sun, land } = landscape;
  const stops = sky.map((color, at) => `<stop offset="${(at / (sky.length - 1)) * 0.6}" stop-color="${color}"/>`);
  return svg([
    `<linearGradient id="sky" x2="0" y2="1">${stops.join("")}</linearGradient>`,
    `<rect width="100%" height="100%" fill="url(#sky)"/><g fill="#fff">${stars(landscape.stars, random)}</g>`,
    sunWithGlow("glow", sun, 0.6),
    ...ridges.map(({ nearness, top, bottom, shapes }, at) => {
      const color = mix(land[0], land[1], nearness ** 0.85);
      const mist = mix(color, sky.at(-2) ?? color, 0.42 * (1 - nearness));
      return `<linearGradient id="r${at}" gradientUnits="userSpaceOnUse" x2="0" y1="${top}" y2="${bottom}">
<stop stop-color="${color}"/><stop offset="1" stop-color="${mist}"/></linearGradient><g fill="url(#r${at})">${shapes}</g>`;
    }),
  ]);
}

/** A tag cannot mix colours, so each ridge shows its own part of one long gradient. */
function inPalette({ drawn, sun }: Landscape, ridges: Ridge[], random: () => number): string {
  const [sky, horizon, land, background] = [tag(drawn.sky), tag(drawn.horizon), tag(drawn.land), tag("background")];
  const moon = { x: sun.x, y: sun.y * 0.62, radius: sun.radius * 0.62, color: tag("text") };
  return svg([
    `<title>The wallpaper ${drawn.name}</title>`,
    "<defs>",
    gradient("dark-sky", [
      [0, sky, 0],
      [0.22, sky, 0.16],
      [0.4, sky, 0.52],
      [0.58, horizon, 0.85],
    ]),
    gradient("light-sky", [
      [0, sky, 0.62],
      [0.3, sky, 0.27],
      [0.44, horizon, 0.2],
      [0.6, horizon, 0.3],
    ]),
    gradient("dark-land", [
      [0, "#000"],
      [0.2, background],
      [1, land],
    ]),
    gradient("light-land", [
      [0, "#000"],
      [0.16, tag("text")],
      [0.37, land],
      [0.74, background],
    ]),
    `<g id="dark-light"><g fill="${tag("text")}">${stars(260, random)}</g>${sunWithGlow("moon", moon, 0.4)}</g>`,
    `<g id="light-light">${sunWithGlow("sun", { ...sun, color: "#fff" }, 0.75)}</g>`,
    `<rect id="light-haze" width="${WIDTH}" height="${HEIGHT}" fill="${background}" fill-opacity="0.2"/>`,
    "</defs>",
    `<rect width="100%" height="100%" fill="${background}"/>`,
    `<rect width="100%" height="100%" fill="url(#${tag("mode")}-sky)"/><use href="#${tag("mode")}-light"/>`,
    ...ridges.map(({ nearness, top, bottom, shapes }, at) => {
      const [start, mist] = [0.52 - 0.4 * nearness ** 0.85, 0.01 + 0.13 * (1 - nearness)];
      const length = (bottom - top) / mist;
      const range = `y1="${rounded(top - start * length)}" y2="${rounded(top + (1 - start) * length)}"`;
      return `<linearGradient id="r${at}" href="#${tag("mode")}-land" gradientUnits="userSpaceOnUse" ${range}/><g fill="url(#r${at})">${shapes}</g>`;
    }),
    `<use href="#${tag("mode")}-haze"/>`,
  ]);
}

await initWasm(Bun.file(wasm).arrayBuffer());
const folder = join(ASSETS_FOLDER, "templates/wallpapers");
for (const [name, landscape] of Object.entries(LANDSCAPES)) {
  const random = seeded(landscape.seed);
  const ridges = Array.from({ length: RIDGES }, (_, index) => ridge(landscape, index, random));
  const png = new Resvg(inOwnColors(landscape, ridges, random), { fitTo: { mode: "zoom", value: 2 } }).render().asPng();
  await new Bun.Image(png).jpeg({ quality: 92 }).write(join(folder, `${name}.jpg`));
  await Bun.write(
    join(folder, DRAWN_WALLPAPERS_SUBFOLDER, `${landscape.drawn.name}.svg`),
    inPalette(landscape, ridges, random),
  );
}
for (const [name, draw] of Object.entries({ silk, tide, contours, horizon }))
  await Bun.write(join(folder, DRAWN_WALLPAPERS_SUBFOLDER, `${name}.svg`), draw());
