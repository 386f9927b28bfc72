// `bun run wallpapers`: paints the built-in wallpapers of templates/wallpapers/.

import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import wasm from "@resvg/resvg-wasm/index_bg.wasm" with { type: "file" };
import { ASSETS_FOLDER } from "../codegen/bundled-files.ts";
import { mix } from "../runtime/theme/palette/color-helpers.ts";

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
  },
  midnight: {
    seed: 29,
    sky: ["#050a1f", "#0b1c47", "#16397a", "#2f68ad", "#86bbe0"],
    sun: { x: 430, y: 210, radius: 40, color: "#eef6ff" },
    land: ["#3f6fb0", "#040a1c"],
    roughness: 1,
    stars: 420,
    wooded: 1,
  },
  pines: {
    seed: 5,
    sky: ["#3f8f88", "#79b8a0", "#b9dbb4", "#eef0c8"],
    sun: { x: 560, y: 300, radius: 60, color: "#fffdec" },
    land: ["#8cc0a4", "#07241f"],
    roughness: 0.7,
    stars: 0,
    wooded: 4,
  },
  dunes: {
    seed: 42,
    sky: ["#e9a06a", "#f5bf85", "#fbdcab", "#fff1d4"],
    sun: { x: 1010, y: 330, radius: 96, color: "#fffaf0" },
    land: ["#f0b27c", "#6e2a1e"],
    roughness: 0,
    stars: 0,
    wooded: 0,
  },
  dawn: {
    seed: 73,
    sky: ["#9db4ea", "#cdbdec", "#f6c6d8", "#ffe6d9"],
    sun: { x: 470, y: 390, radius: 66, color: "#fffaf4" },
    land: ["#e0b3d3", "#3b3673"],
    roughness: 0.9,
    stars: 0,
    wooded: 1,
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

function pine(x: number, ground: number, height: number): string {
  const tiers = [1, 2, 3, 4, 5, 6, 7].flatMap((tier) => [
    [tier * 0.028, tier / 7.6],
    [tier * 0.013, tier / 7.6 - 0.012],
  ]);
  const side = (sign: number): string[] =>
    tiers.map(([out = 0, down = 0]) => `${x + sign * out * height},${ground - height * (1 - down)}`);
  return `M${x},${ground - height} ${side(1).join(" ")} ${x},${ground + height} ${side(-1).reverse().join(" ")}Z`;
}

function ridge({ land, sky, roughness, wooded }: Landscape, index: number, random: () => number): string {
  const nearness = index / (RIDGES - 1);
  const [base, reach] = [470 + 350 * nearness ** 1.1, 105 - 50 * nearness];
  const height = skyline(random, roughness * (1 - nearness * 0.6), 300 + 160 * nearness);
  const top = (x: number): number => base - reach * height(x);
  const outline = Array.from({ length: WIDTH / 2 + 1 }, (_, at) => `${at * 2},${top(at * 2)}`);
  const color = mix(land[0], land[1], nearness ** 0.85);
  const mist = mix(color, sky.at(-2) ?? color, 0.42 * (1 - nearness));
  const trees = Array.from({ length: index >= RIDGES - wooded ? 330 - 230 * nearness : 0 }, () => {
    const x = random() * WIDTH;
    return `<path d="${pine(x, top(x) + 6, (14 + 105 * nearness ** 4) * (0.5 + random() * 0.7))}"/>`;
  });
  return `<linearGradient id="r${index}" gradientUnits="userSpaceOnUse" x2="0" y1="${base - reach}" y2="${base + reach + 50}">
    <stop stop-color="${color}"/><stop offset="1" stop-color="${mist}"/></linearGradient>
    <g fill="url(#r${index})"><path d="M0,${HEIGHT} ${outline.join(" ")} ${WIDTH},${HEIGHT}Z"/>${trees.join("")}</g>`;
}

function paint(landscape: Landscape): string {
  const { sky, sun, stars } = landscape;
  const random = seeded(landscape.seed);
  const ridges = Array.from({ length: RIDGES }, (_, index) => ridge(landscape, index, random));
  const stops = sky.map((color, at) => `<stop offset="${(at / (sky.length - 1)) * 0.6}" stop-color="${color}"/>`);
  const glow = [0, 0.1, 0.25, 0.5, 0.75, 1].map(
    (at) => `<stop offset="${at}" stop-color="${sun.color}" stop-opacity="${0.6 * (1 - at) ** 3}"/>`,
  );
  const points = Array.from({ length: stars }, () => {
    const depth = random() ** 1.6;
    return `<circle cx="${random() * WIDTH}" cy="${depth * 380}" r="${0.4 + random() ** 4 * 1.2}" opacity="${0.9 * (1 - depth)}"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <linearGradient id="sky" x2="0" y2="1">${stops.join("")}</linearGradient>
    <radialGradient id="glow">${glow.join("")}</radialGradient>
    <rect width="100%" height="100%" fill="url(#sky)"/><g fill="#fff">${points.join("")}</g>
    <circle cx="${sun.x}" cy="${sun.y}" r="${sun.radius * 7}" fill="url(#glow)"/>
    <circle cx="${sun.x}" cy="${sun.y}" r="${sun.radius}" fill="${sun.color}"/>${ridges.join("")}</svg>`;
}

await initWasm(Bun.file(wasm).arrayBuffer());
for (const [name, landscape] of Object.entries(LANDSCAPES)) {
  const png = new Resvg(paint(landscape), { fitTo: { mode: "zoom", value: 2 } }).render().asPng();
  await new Bun.Image(png).jpeg({ quality: 92 }).write(join(ASSETS_FOLDER, `templates/wallpapers/${name}.jpg`));
}
