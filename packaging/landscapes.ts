// The built-in landscapes, and the shapes of their ridges and trees.

import type { Role } from "../runtime/base/palette-roles.ts";

export const [WIDTH, HEIGHT] = [1600, 900];

export interface Landscape {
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

export const LANDSCAPES: Record<string, Landscape> = {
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

export const RIDGES = 6;

export function seeded(seed: number): () => number {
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

export interface Ridge {
  /** From 0 for the farthest ridge to 1 for the nearest. */
  nearness: number;
  /** The mist thickens from `top` down to `bottom`. */
  top: number;
  bottom: number;
  shapes: string;
}

export const rounded = (...numbers: number[]): string => numbers.map((number) => Number(number.toFixed(1))).join(" ");

export function ridge({ roughness, wooded }: Landscape, index: number, random: () => number): Ridge {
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
