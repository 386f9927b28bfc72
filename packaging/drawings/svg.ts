// Small helpers that write the SVG of a built-in wallpaper. None uses a filter, because filters are slow to draw.

import type { Role } from "../../runtime/base/palette-roles.ts";
import { HEIGHT, rounded, WIDTH } from "../landscapes.ts";

export type Point = [x: number, y: number];
export type Stop = [offset: number, color: string, opacity?: number];

export const tag = (role: Role | "mode"): string => `{{ palette.${role} }}`;

export function svg(parts: string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">\n${parts.join("\n")}\n</svg>\n`;
}

/** The rules of `style` can start with `.dark` or `.light`. */
export function drawing(name: string, style: string, parts: string[]): string {
  const head = [`<title>The wallpaper ${name}</title>`, `<style>${style}</style>`, `<g class="${tag("mode")}">`];
  return svg([...head, cover(`fill="${tag("background")}"`), ...parts, "</g>"]);
}

export const cover = (attributes: string): string => `<rect width="${WIDTH}" height="${HEIGHT}" ${attributes}/>`;

function stopsOf(stops: Stop[]): string {
  return stops
    .map(([offset, color, opacity = 1]) => `<stop offset="${offset}" stop-color="${color}" stop-opacity="${opacity}"/>`)
    .join("");
}

/** By default it runs from the top of a shape to its bottom. */
export function gradient(id: string, stops: Stop[], direction = 'x2="0" y2="1"'): string {
  return `<linearGradient id="${id}" ${direction}>${stopsOf(stops)}</linearGradient>`;
}

/** A direction for `gradient`, in the picture's coordinates. */
export function between([x1, y1]: Point, [x2, y2]: Point): string {
  return `gradientUnits="userSpaceOnUse" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"`;
}

/** An ellipse of colour that fades out toward its edge. */
export function glow(id: string, color: string, strength: number, [x, y]: Point, [rx, ry]: Point): string {
  const stops = steps(8).map((at): Stop => [at, color, Number((strength * (1 - at * at) ** 3).toFixed(3))]);
  return `<radialGradient id="${id}">${stopsOf(stops)}</radialGradient><ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="url(#${id})"/>`;
}

/** Divides the range from 0 to 1 into `count` parts, and returns their ends. */
export const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, at) => at / count);

export const polyline = (points: Point[]): string => `M${rounded(...points.flat())}`;

export function stars(count: number, random: () => number): string {
  const points = Array.from({ length: count }, () => {
    const depth = random() ** 1.6;
    const [x, radius] = [random() * WIDTH, 0.4 + random() ** 4 * 1.2];
    return `<circle cx="${rounded(x)}" cy="${rounded(depth * 380)}" r="${rounded(radius)}" opacity="${rounded(0.9 * (1 - depth))}"/>`;
  });
  return points.join("");
}
