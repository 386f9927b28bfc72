// `bun run wallpapers`: makes the built-in wallpapers of templates/wallpapers/. Each landscape becomes a JPEG in its
// own colours, and an SVG with tags, which shows it by night in a dark palette and by day in a light one.

import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm" with { type: "file" };
import { ASSETS_FOLDER } from "../codegen/bundled-files.ts";
import type { Role } from "../runtime/base/palette-roles.ts";
import { mix } from "../runtime/theme/palette/color-helpers.ts";
import { DRAWN_WALLPAPERS_SUBFOLDER } from "../runtime/theme/picture-and-scheme-finder.ts";

const [WIDTH, HEIGHT] = [1600, 900];

interface Landscape {
  seed: number;
  /** From the top to the horizon. */
  sky: string[];
  sun: { x: number; y: number; radius: number; color: string };
  /** The farthest ridge, and the nearest. */
  land: [string, string];
  /** From 0, for dunes, to 1, for crags. */
  roughness: number;
  stars: number;
  /** How many of the nearest ridges are wooded. */
  wooded: number;
  /** The name of the SVG, and the roles that colour it. */
  drawn: { name: string; sky: Role; horizon: Role; land: Role };
}

const LANDSCAPES: Record<string, Landscape> = {
  dusk: {
    seed: 11,
    sky: ["#1b1442", "#4a2a7a", "#a8478f", "#f2797b", "#ffc48a"],
    sun: { x: 1090, y: 400, radius: 74, color: "#fff1cf" },
    land: ["#b25a9b", "#150d33"],
    roughness: 1,
    stars: 160,
    wooded: 2,
    drawn: { name: "mountains", sky: "accent", horizon: "secondary", land: "accent" },
  },
  midnight: {
    seed: 29,
    sky: ["#050a1f", "#0b1c47", "#16397a", "#2f68ad", "#86bbe0"],
    sun: { x: 430, y: 210, radius: 40, color: "#eef6ff" },
    land: ["#3f6fb0", "#040a1c"],
    roughness: 1,
    stars: 420,
    wooded: 1,
    drawn: { name: "peaks", sky: "blue", horizon: "cyan", land: "blue" },
  },
  pines: {
    seed: 5,
    sky: ["#3f8f88", "#79b8a0", "#b9dbb4", "#eef0c8"],
    sun: { x: 560, y: 300, radius: 60, color: "#fffdec" },
    land: ["#8cc0a4", "#07241f"],
    roughness: 0.7,
    stars: 0,
    wooded: 4,
    drawn: { name: "forest", sky: "cyan", horizon: "yellow", land: "green" },
  },
  dunes: {
    seed: 42,
    sky: ["#e9a06a", "#f5bf85", "#fbdcab", "#fff1d4"],
    sun: { x: 1010, y: 330, radius: 96, color: "#fffaf0" },
    land: ["#f0b27c", "#6e2a1e"],
    roughness: 0,
    stars: 0,
    wooded: 0,
    drawn: { name: "desert", sky: "red", horizon: "yellow", land: "red" },
  },
  dawn: {
    seed: 73,
    sky: ["#9db4ea", "#cdbdec", "#f6c6d8", "#ffe6d9"],
    sun: { x: 470, y: 390, radius: 66, color: "#fffaf4" },
    land: ["#e0b3d3", "#3b3673"],
    roughness: 0.9,
    stars: 0,
    wooded: 1,
    drawn: { name: "hills", sky: "blue", horizon: "red", land: "magenta" },
  },
};

const RIDGES = 6;

function seeded(seed: number): () => number {
  let count = 0;
  return () => Bun.hash.xxHash32(`${seed} ${count++}`) / 2 ** 32;
}

/** The height of a ridge at each x, from about -1 to 1. */
function skyline(random: () => number, roughness: number, wavelength: number): (x: number) => number {
  const octaves = Array.from({ length: 6 }, () => Array.from({ length: 400 }, () => random() * 2 - 1));
  return (x) =>
    octaves.reduce((sum, heights, octave) => {
      const at = (x / wavelength) * 2 ** octave;
      const [from = 0, to = 0] = heights.slice(Math.floor(at));
      const [straight, eased] = [at % 1, (1 - Math.cos((at % 1) * Math.PI)) / 2];
      const share = roughness * straight + (1 - roughness) * eased;
      return sum + (from + (to - from) * share) * (0.16 + 0.33 * roughness) ** octave;
    }, 0);
}

/** A pine of height 1 that stands on the origin. Its trunk goes on below, into the ridge. */
function pine(): Array<[x: number, y: number]> {
  const tiers = [1, 2, 3, 4, 5, 6, 7].flatMap((tier) => [
    [tier * 0.028, tier / 7.6],
    [tier * 0.013, tier / 7.6 - 0.012],
  ]);
  const side = (sign: number): Array<[number, number]> => tiers.map(([out = 0, down = 0]) => [sign * out, down - 1]);
  return [[0, -1], ...side(1), [0, 1], ...side(-1).reverse()];
}

interface Ridge {
  /** From 0 for the farthest ridge to 1 for the nearest. */
  nearness: number;
  /** The mist thickens from `top` down to `bottom`. */
  top: number;
  bottom: number;
  shapes: string;
}

const rounded = (...numbers: number[]): string => numbers.map((number) => Number(number.toFixed(1))).join(" ");

function ridge({ roughness, wooded }: Landscape, index: number, random: () => number): Ridge {
  const nearness = index / (RIDGES - 1);
  const [base, reach] = [470 + 350 * nearness ** 1.1, 105 - 50 * nearness];
  const height = skyline(random, roughness * (1 - nearness * 0.6), 300 + 160 * nearness);
  const top = (x: number): number => base - reach * height(x);
  const outline = Array.from({ length: WIDTH / 2 + 1 }, (_, at) => rounded(at * 2, top(at * 2)));
  const trees = Array.from({ length: index >= RIDGES - wooded ? 330 - 230 * nearness : 0 }, () => {
    const x = random() * WIDTH;
    const size = (14 + 105 * nearness ** 4) * (0.5 + random() * 0.7);
    return `<path d="M${pine()
      .map(([out, down]) => rounded(x + out * size, top(x) + 6 + down * size))
      .join(" ")}Z"/>`;
  });
  const shapes = `<path d="M0 ${HEIGHT} ${outline.join(" ")} ${WIDTH} ${HEIGHT}Z"/>${trees.join("")}`;
  return { nearness, top: base - reach, bottom: base + reach + 50, shapes };
}

function stars(count: number, random: () => number): string {
  const points = Array.from({ length: count }, () => {
    const depth = random() ** 1.6;
    const [x, radius] = [random() * WIDTH, 0.4 + random() ** 4 * 1.2];
    return `<circle cx="${rounded(x)}" cy="${rounded(depth * 380)}" r="${rounded(radius)}" opacity="${rounded(0.9 * (1 - depth))}"/>`;
  });
  return points.join("");
}

function sunWithGlow(id: string, { x, y, radius, color }: Landscape["sun"], strength: number): string {
  const glow = [0, 0.1, 0.25, 0.5, 0.75, 1].map(
    (at) => `<stop offset="${at}" stop-color="${color}" stop-opacity="${(strength * (1 - at) ** 3).toFixed(3)}"/>`,
  );
  return `<radialGradient id="${id}">${glow.join("")}</radialGradient>
<circle cx="${x}" cy="${y}" r="${radius * 7}" fill="url(#${id})"/><circle cx="${x}" cy="${y}" r="${radius}" fill="${color}"/>`;
}

function svg(parts: string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">\n${parts.join("\n")}\n</svg>\n`;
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
  const tag = (role: string): string => `{{ palette.${role} }}`;
  const gradient = (id: string, stops: Array<[offset: number, color: string, opacity?: number]>): string => {
    const lines = stops.map(
      ([offset, color, opacity = 1]) => `<stop offset="${offset}" stop-color="${color}" stop-opacity="${opacity}"/>`,
    );
    return `<linearGradient id="${id}" x2="0" y2="1">${lines.join("")}</linearGradient>`;
  };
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
