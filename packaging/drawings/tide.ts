// The wallpaper tide: a linocut in two inks, of the sun over a swelling sea.

import { HEIGHT, rounded, seeded, WIDTH } from "../landscapes.ts";
import { cover, drawing, type Point, polyline, steps, tag } from "./svg.ts";

const HORIZON = 540;
const SUN = { x: 1130, y: 440, radius: 160 };
const ROWS = 9;

/** The mark of a gouge along a curve: pointed at both ends, and a little uneven. */
function cut(along: (at: number) => Point, width: number, random: () => number, count = 28): string {
  const [phase, waves] = [random() * 6, 6 + random() * 10];
  const side = (sign: number): Point[] =>
    steps(count).map((at) => {
      const [[x, y], [nextX, nextY]] = [along(at), along(at + 0.001)];
      const half = (width / 2) * Math.sin(at * Math.PI) ** 0.8 * (1 + 0.16 * Math.sin(phase + at * waves));
      const out = (sign * half) / Math.hypot(nextX - x, nextY - y);
      return [x + (nextY - y) * out, y - (nextX - x) * out];
    });
  return `${polyline([...side(-1), ...side(1).reverse()])}Z`;
}

/** One wave, 400 wide, with its foot on the origin. It leans to the left. */
function wave(id: number, random: () => number): string {
  const [height, lean] = [78 + random() * 22, 30 + random() * 22];
  const surface = (at: number, level: number): Point => {
    const rise = Math.abs(Math.sin(at * Math.PI)) ** 2.4;
    return [(at - 0.5) * 400 - lean * rise * level, 30 * (1 - level) - height * rise * level];
  };
  const outline = polyline(steps(60).map((at) => surface(at, 1)));
  const cuts = steps(11)
    .slice(1)
    .map((depth) => {
      const [from, to] = [0.04 + random() * 0.14, 0.96 - random() * 0.2 - depth * 0.1];
      return cut((at) => surface(from + (to - from) * at, 1.03 - depth * 0.95), 5.6 - 4.4 * depth ** 0.6, random);
    });
  const foam = cut((at) => surface(at, 1), 7, random, 60);
  return `<g id="wave${id}"><path d="${outline}V90H-200Z" class="ink"/><path d="${cuts.join("")}" class="cut"/><path d="${foam}" class="foam"/></g>`;
}

function sea(random: () => number): string[] {
  return steps(ROWS - 1).flatMap((near, row) => {
    const size = 0.3 + 1.25 * near ** 1.4;
    const y = HORIZON + 24 + (HEIGHT - HORIZON + 30) * near ** 1.55;
    const gap = 270 * size;
    const places = Array.from({ length: Math.ceil(WIDTH / gap) + 2 }, (_, at) => ({
      x: (at - (row % 2) / 2 + random() * 0.24 - 0.12) * gap,
      y: y + (random() - 0.5) * 26 * size,
    }));
    return places
      .sort((a, b) => a.y - b.y)
      .map(
        ({ x, y }) =>
          `<use href="#wave${Math.floor(random() * 4)}" transform="translate(${rounded(x, y)}) scale(${size.toFixed(2)})"/>`,
      );
  });
}

/** Rings of marks around the sun, down to the sea. `widthAt` takes a ring's radius. */
function rings(radii: number[], widthAt: (radius: number) => number, random: () => number): string {
  const marks = radii.flatMap((radius) => {
    const ring: string[] = [];
    const below = Math.asin(Math.min((HORIZON + 40 - SUN.y) / radius, 1));
    for (let from = -below - random() * 0.3, arc = 0; from < Math.PI + below; from += arc * (0.98 + random() * 0.3)) {
      arc = (110 + random() * 240) / radius;
      const off = radius + random() * 4;
      const along = (at: number): Point => [
        SUN.x + off * Math.cos(from + at * arc),
        SUN.y - off * Math.sin(from + at * arc),
      ];
      const [x, y] = along(0.5);
      if (y > -120 && x > -120 && x < WIDTH + 120) ring.push(cut(along, widthAt(radius), random, 12));
    }
    return ring;
  });
  return marks.join("");
}

function sky(random: () => number): string {
  const { x, y, radius } = SUN;
  const rays = rings(
    steps(9).map((at) => radius + 18 + at * 140),
    (at) => 5.5 - (at - radius) / 36,
    random,
  );
  const air = rings(
    steps(56).map((at) => radius + 176 + at * 900),
    (at) => 0.9 + ((at - 330) / 900) ** 1.3 * 7,
    random,
  );
  return `<path d="${air}" class="sky"/><g fill="${tag("accent")}"><path d="${rays}"/><circle cx="${x}" cy="${y}" r="${radius}"/></g>`;
}

function birds(): string {
  const flock = [
    [740, 270, 1.1, -10],
    [655, 330, 0.8, 6],
    [775, 365, 0.6, -16],
    [580, 285, 0.5, -4],
  ];
  const wings = "M-42-6Q-18-24 0-2Q16-28 44-16Q18-18 1 7Q-18-14-42-6Z";
  return flock
    .map(
      ([x, y, size, turn]) =>
        `<path d="${wings}" transform="translate(${x} ${y}) scale(${size}) rotate(${turn})" fill="${tag("text")}"/>`,
    )
    .join("");
}

/** Specks where the ink did not take. */
function grain(random: () => number): string {
  const specks = Array.from(
    { length: 3500 },
    () => `M${Math.round(random() * WIDTH)} ${Math.round(random() * HEIGHT)}h${rounded(random() ** 3 * 2 + 0.1)}`,
  );
  return `<path d="${specks.join("")}" stroke="${tag("surface")}" stroke-opacity="0.6" stroke-width="1.1" stroke-linecap="round"/>`;
}

export function tide(): string {
  const random = seeded(7);
  const style = `.paper { fill: ${tag("surface")} } .sky { fill: ${tag("secondary")}; fill-opacity: 0.4 }
.light .ink { fill: ${tag("secondary")} } .light .cut, .light .foam { fill: ${tag("surface")} }
.dark .ink { fill: ${tag("background")} } .dark .cut { fill: ${tag("secondary")}; fill-opacity: 0.75 } .dark .foam { fill: ${tag("text")} }`;
  return drawing("tide", style, [
    `<defs>${[0, 1, 2, 3].map((id) => wave(id, random)).join("\n")}</defs>`,
    cover('class="paper"'),
    sky(random),
    birds(),
    ...sea(random),
    grain(random),
  ]);
}
