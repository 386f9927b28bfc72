// The wallpaper horizon: a striped sun between wireframe mountains, over a glowing grid.

import { HEIGHT, rounded, seeded, WIDTH } from "../landscapes.ts";
import { between, drawing, glow, gradient, type Point, polyline, stars, steps, tag } from "./svg.ts";

const [MIDDLE, HORIZON] = [WIDTH / 2, 560];
const SUN = { y: 372, radius: 218 };

function sun(): string {
  const { y, radius } = SUN;
  const gaps = steps(7).map((down) => `M0 ${rounded(y - 30 + down * 196)}h${WIDTH}v${rounded(2.5 + down * 12)}H0Z`);
  return `<clipPath id="stripes"><path clip-rule="evenodd" d="M0 0H${WIDTH}V${HORIZON}H0Z${gaps.join("")}"/></clipPath>
${gradient("sun", [
  [0, tag("bright_yellow")],
  [0.42, tag("bright_red")],
  [0.75, tag("accent")],
  [1, tag("magenta")],
])}
<g clip-path="url(#stripes)"><circle cx="${MIDDLE}" cy="${y}" r="${radius}" fill="url(#sun)"/></g>`;
}

/** Triangles from the back to the front, which leave a valley for the sun. */
function mountains(random: () => number): string {
  const rows = [1, 0.74, 0.42, 0.16, 0].map((rise, row) =>
    steps(30).map((at): Point => {
      const x = -60 + at * (WIDTH + 120) + (row % 2) * 28 + (random() - 0.5) * 26;
      const out = Math.min(Math.max((Math.abs(x - MIDDLE) - 110) / 480, 0), 1);
      return [x, HORIZON - rise * out * (120 + 42 * Math.sin(x / 62) + random() * 75)];
    }),
  );
  const faces = rows.slice(1).flatMap((front, row) =>
    front.slice(1).flatMap((right, at) => {
      const [left = right, backLeft = right, backRight = right] = [front[at], rows[row]?.[at], rows[row]?.[at + 1]];
      return [
        [backLeft, backRight, left],
        [backRight, right, left],
      ].map((corners) => {
        const outline = `d="${polyline(corners)}Z"`;
        return `<path ${outline} class="land"/><path ${outline} fill-opacity="${(0.04 + random() * 0.2).toFixed(2)}" stroke="url(#wire)"/>`;
      });
    }),
  );
  return `${gradient(
    "wire",
    [
      [0, tag("secondary")],
      [0.6, tag("secondary"), 0.55],
      [1, tag("accent"), 0.5],
    ],
    between([0, 340], [0, HORIZON]),
  )}
<g fill="${tag("blue")}" stroke-width="1.1" stroke-linejoin="round">${faces.join("")}</g>`;
}

function floor(): string {
  const depth = HEIGHT - HORIZON;
  const across = steps(22).map((at) => `M0 ${rounded(HORIZON + depth / (1.08 + at * 9) - 30)}H${WIDTH}`);
  const along = steps(60).map((at) =>
    polyline([
      [MIDDLE + (at - 0.5) * 1700, HORIZON],
      [MIDDLE + (at - 0.5) * 13_000, HEIGHT],
    ]),
  );
  const tubes = [
    [9, 0.1],
    [4, 0.22],
    [1.5, 1],
  ].map(([width, opacity]) => `<use href="#grid" stroke-width="${width}" stroke-opacity="${opacity}"/>`);
  return `<rect y="${HORIZON}" width="${WIDTH}" height="${depth}" class="land"/>
${gradient("ground", [
  [0, tag("accent"), 0.42],
  [0.3, tag("magenta"), 0.14],
  [1, tag("blue"), 0.06],
])}
<rect y="${HORIZON}" width="${WIDTH}" height="${depth}" fill="url(#ground)"/>
${gradient(
  "tube",
  [
    [0, tag("accent"), 0.3],
    [0.35, tag("accent"), 0.9],
    [1, tag("accent")],
  ],
  between([0, HORIZON], [0, HEIGHT]),
)}
<defs><path id="grid" d="${[...across, ...along].join("")}" stroke="url(#tube)"/></defs>${tubes.join("")}`;
}

export function horizon(): string {
  const random = seeded(19);
  return drawing("horizon", `.land { fill: ${tag("background")} } .light .stars { display: none }`, [
    gradient("dark-sky", [
      [0, tag("blue"), 0.02],
      [0.4, tag("blue"), 0.16],
      [0.75, tag("accent"), 0.36],
      [1, tag("accent"), 0.8],
    ]),
    gradient("light-sky", [
      [0, tag("bright_blue"), 0.5],
      [0.5, tag("bright_magenta"), 0.32],
      [1, tag("bright_red"), 0.3],
    ]),
    `<rect width="${WIDTH}" height="${HORIZON}" fill="url(#${tag("mode")}-sky)"/>`,
    `<g class="stars" fill="${tag("text")}">${stars(300, random)}</g>`,
    glow("halo", tag("accent"), 0.42, [MIDDLE, SUN.y + 30], [520, 440]),
    sun(),
    mountains(random),
    floor(),
    glow("reflection", tag("bright_red"), 0.35, [MIDDLE, HORIZON + 50], [340, 150]),
    glow("haze", tag("accent"), 0.7, [MIDDLE, HORIZON], [1300, 30]),
    glow("line", "#fff", 0.95, [MIDDLE, HORIZON], [1000, 2.5]),
  ]);
}
