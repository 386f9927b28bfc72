// The wallpaper contours: a plotter's map of two hills, on a grid.

import { HEIGHT, seeded, WIDTH } from "../landscapes.ts";
import { drawing, glow, type Point, polyline, steps, tag } from "./svg.ts";

const CELL = 8;
const LEVELS = 40;
const SUMMIT: Point = [1150, 350];

/** Two hills, bent by a few waves. The height is from about 0 to 1. */
function terrain(random: () => number): (point: Point) => number {
  const ripples = (): ((x: number, y: number) => number) => {
    const waves = steps(9).map((at) => ({ length: 210 * 0.13 ** at, turn: random() * 7, phase: random() * 7 }));
    return (x, y) =>
      waves.reduce(
        (sum, { length, turn, phase }) =>
          sum + (length / 210) ** 1.25 * Math.sin((x * Math.cos(turn) + y * Math.sin(turn)) / length + phase),
        0,
      );
  };
  const [across, down, rough] = [ripples(), ripples(), ripples()];
  const bent = ([x, y]: Point): Point => [x + 48 * across(x, y), y + 48 * down(x, y)];
  const hill = ([x, y]: Point, top: Point, size: number): number => {
    const [topX, topY] = bent(top);
    return Math.exp(-((Math.hypot((x - topX) / 1.25, y - topY) / size) ** 1.35));
  };
  return (point) =>
    0.1 + 0.86 * hill(bent(point), SUMMIT, 340) + 0.42 * hill(bent(point), [300, 680], 270) + 0.028 * rough(...point);
}

/** Marching squares. Each cell links the edge where the line enters it to the edge where the line leaves. */
function linesAt(level: number, heights: number[][]): Point[][] {
  const links = new Map<string, { point: Point; next: string }>();
  const above = ([x, y]: Point): number => (heights[y]?.[x] ?? 0) - level;
  for (let y = 0; y < heights.length - 1; y++)
    for (let x = 0; x < (heights[0]?.length ?? 0) - 1; x++) {
      const corners: Point[] = [
        [x, y],
        [x + 1, y],
        [x + 1, y + 1],
        [x, y + 1],
      ];
      const crossings = corners.flatMap((from, at) => {
        const to = corners[(at + 1) % 4] ?? from;
        if (above(from) > 0 === above(to) > 0) return [];
        const share = above(from) / (above(from) - above(to));
        const place = (axis: 0 | 1): number => (from[axis] + (to[axis] - from[axis]) * share - 1) * CELL;
        return {
          edge: `${from[0] + to[0]} ${from[1] + to[1]}`,
          point: [place(0), place(1)] as Point,
          enters: above(to) > 0,
        };
      });
      for (const [at, { edge, point, enters }] of crossings.entries())
        if (enters) links.set(edge, { point, next: crossings[(at + 1) % crossings.length]?.edge ?? "" });
    }
  const drawn = new Set<string>();
  return [...links.keys()].flatMap((start) => {
    const line: Point[] = [];
    for (let [edge, link] = [start, links.get(start)]; link; [edge, link] = [link.next, links.get(link.next)]) {
      line.push(link.point);
      if (drawn.has(edge)) break;
      drawn.add(edge);
    }
    return line.length > 1 ? [line] : [];
  });
}

function grid(): string {
  const crosses = steps(15).flatMap((x) => steps(8).map((y) => `M${46 + x * 1500} ${50 + y * 800}h8m-4-4v8`));
  return `<path d="${crosses.join("")}" stroke="${tag("text")}" stroke-opacity="0.38" stroke-width="0.9"/>`;
}

function marker([x, y]: Point): string {
  return `<g stroke="${tag("secondary")}"><path d="M0 ${y}H${x - 16}m32 0H${WIDTH}M${x} 0V${y - 16}m0 32V${HEIGHT}" stroke-opacity="0.45" stroke-width="0.8" stroke-dasharray="2 5"/>
<rect x="${x - 8}" y="${y - 8}" width="16" height="16" stroke-width="1.4"/><rect x="${x - 2}" y="${y - 2}" width="4" height="4" fill="${tag("secondary")}"/></g>`;
}

export function contours(): string {
  const heightAt = terrain(seeded(3));
  const heights = Array.from({ length: HEIGHT / CELL + 5 }, (_, y) =>
    Array.from({ length: WIDTH / CELL + 5 }, (_, x) => heightAt([(x - 1) * CELL, (y - 1) * CELL])),
  );
  const lines = steps(LEVELS)
    .slice(1, -3)
    .map((level, at) => {
      const isIndex = at % 5 === 2;
      const opacity = ((isIndex ? 0.42 : 0.2) + 0.55 * level ** 1.5).toFixed(2);
      return `<path d="${linesAt(level, heights).map(polyline).join("")}" stroke-opacity="${opacity}" stroke-width="${isIndex ? 1.6 : 0.8}"/>`;
    });
  return drawing("contours", "", [
    glow("high", tag("accent"), 0.12, SUMMIT, [720, 560]),
    `<g fill="none" stroke="${tag("accent")}" stroke-linejoin="round">`,
    ...lines,
    grid(),
    marker(SUMMIT),
    "</g>",
  ]);
}
