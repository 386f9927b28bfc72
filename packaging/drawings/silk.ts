// The wallpaper silk: sheets of flowing colour, lit along their crests.

import type { Role } from "../../runtime/base/palette-roles.ts";
import { HEIGHT, rounded, WIDTH } from "../landscapes.ts";
import { between, cover, drawing, glow, gradient, type Stop, steps, tag } from "./svg.ts";

/** The heights of the seven control points of two Bézier curves, from the left edge to the right. */
type Curve = number[];
const XS = [-20, 260, 520, 800, 1080, 1340, 1620];

interface Sheet {
  crest: Curve;
  /** How far below the crest its colour has faded. */
  depth: Curve;
  colors: Role[];
}

const SHEETS: Sheet[] = [
  {
    crest: [250, 90, 330, 250, 170, -130, -60],
    depth: [420, 520, 300, 330, 360, 560, 480],
    colors: ["bright_blue", "blue", "secondary", "bright_magenta"],
  },
  {
    crest: [330, 330, 640, 470, 300, -20, 130],
    depth: [420, 380, 220, 330, 440, 560, 420],
    colors: ["bright_cyan", "bright_blue", "bright_magenta", "bright_red"],
  },
  {
    crest: [640, 380, 520, 560, 600, 330, 250],
    depth: [300, 480, 420, 330, 240, 420, 520],
    colors: ["bright_blue", "secondary", "bright_red", "bright_yellow"],
  },
  {
    crest: [560, 700, 900, 700, 500, 400, 560],
    depth: [380, 260, 180, 320, 460, 520, 340],
    colors: ["bright_green", "bright_cyan", "bright_blue", "bright_magenta"],
  },
  {
    crest: [900, 690, 720, 830, 940, 800, 620],
    depth: [200, 380, 380, 280, 180, 260, 420],
    colors: ["bright_cyan", "bright_blue", "secondary", "bright_blue"],
  },
];

function line(curve: Curve): string {
  const [first, ...rest] = curve.map((y, at) => rounded(XS[at] ?? 0, y));
  return `M${first}C${rest.join(" ")}`;
}

const areaBelow = (curve: Curve): string => `${line(curve)}V${HEIGHT}H-20Z`;

/** A gradient cannot follow a curve, so this draws thin strips. Without antialiasing, they meet with no seam. */
function fade({ crest, depth }: Sheet, reach: number, count: number, strength: number, fill: string): string {
  const edge = (at: number): string => areaBelow(crest.map((y, index) => y + (depth[index] ?? 0) * reach * at ** 1.4));
  const strips = steps(count)
    .slice(0, -1)
    .map((at) => {
      const opacity = (strength * (1 - at) ** 1.6).toFixed(3);
      return `<path d="${edge(at)}${edge(at + 1 / count)}" fill-opacity="${opacity}"/>`;
    });
  return `<g ${fill} fill-rule="evenodd" shape-rendering="crispEdges">${strips.join("")}</g>`;
}

function sheet(each: Sheet, index: number): string {
  const stops = each.colors.map((role, at): Stop => [at / 3, tag(role)]);
  return [
    gradient(`sheet${index}`, stops, between([0, 0], [WIDTH, 0])),
    fade(each, -0.3, 30, 0.22, 'class="shade"'),
    `<path d="${areaBelow(each.crest)}" class="body"/>`,
    fade(each, 0.9, 90, 0.84, `fill="url(#sheet${index})"`),
    fade(each, 0.22, 30, 0.3, 'class="sheen"'),
    `<path d="${line(each.crest)}" fill="none" stroke="url(#rim)" stroke-width="1.4"/>`,
  ].join("\n");
}

export function silk(): string {
  const style = `.body { fill: ${tag("background")}; fill-opacity: 0.72 } .sheen { fill: #fff }
.dark .shade { fill: #000 } .light .shade { fill: ${tag("blue")} } .dark .sheen, .light .tint { display: none }`;
  return drawing("silk", style, [
    gradient(
      "rim",
      [
        [0, "#fff", 0.25],
        [0.3, "#fff", 0.85],
        [0.55, "#fff", 0.3],
        [0.8, "#fff", 0.9],
        [1, "#fff", 0.4],
      ],
      between([0, 0], [WIDTH, 0]),
    ),
    glow("sky", tag("blue"), 0.3, [600, 260], [900, 420]),
    ...SHEETS.map(sheet),
    // A dark palette's colours are pale, and turn grey as they fade. This makes them deep instead.
    gradient(
      "tint",
      [
        [0, tag("blue")],
        [0.55, tag("blue")],
        [0.8, tag("secondary")],
        [1, tag("magenta")],
      ],
      between([0, HEIGHT], [WIDTH, 0]),
    ),
    cover('class="tint" fill-opacity="0.24"'),
    cover('class="tint" fill="url(#tint)" style="mix-blend-mode: overlay"'),
  ]);
}
