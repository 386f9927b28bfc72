// Kvantum draws each widget from elements of an SVG, which it finds by id and stretches. For a missing element it uses
// its own, which are dark. It takes `-normal` for a missing state, and kvantum.kvconfig names the elements.

import { mixColors } from "../../../runtime/base/color.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";

const NONE = "none";
const SIDES = ["top", "right", "bottom", "left"];
const CORNERS = ["topleft", "topright", "bottomright", "bottomleft"];
const STATES = ["normal", "focused", "pressed", "toggled", "disabled"];

/** The invisible square gives the element its bounds. */
function element(id: string, size: number, shapes = "", quarterTurns = 0): string {
  const turn = quarterTurns ? ` transform="rotate(${quarterTurns * 90} ${size / 2} ${size / 2})"` : "";
  return `<g id="${id}"><path d="M0 0h${size}v${size}H0z" fill="none"/><g${turn}>${shapes}</g></g>`;
}

function filled(path: string, color: string): string {
  return color === NONE ? "" : `<path d="${path}" fill="${color}"/>`;
}

function line(path: string, color: string, width = 1.6): string {
  return `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;
}

function plain(id: string, color: string): string {
  return element(id, 4, filled("M0 0h4v4H0z", color));
}

/** A rounded box in nine pieces. Its border is a quarter of the frame's width. */
function box(id: string, fill: string, border = NONE): string[] {
  const side = filled("M0 0h4v4H0z", fill) + filled("M0 0h4v1H0z", border);
  const corner = filled("M0 4a4 4 0 0 1 4-4v4z", fill) + filled("M0 4a4 4 0 0 1 4-4v1a3 3 0 0 0-3 3z", border);
  return [
    plain(id, fill),
    ...SIDES.map((name, turns) => element(`${id}-${name}`, 4, side, turns)),
    ...CORNERS.map((name, turns) => element(`${id}-${name}`, 4, corner, turns)),
  ];
}

function circle(radius: number, fill: string, border = NONE): string {
  return `<circle cx="8" cy="8" r="${radius}" fill="${fill}" stroke="${border}"/>`;
}

export function drawWidgets(palette: StringMap): string {
  const { background = "", surface = "", text = "", muted = "" } = palette;
  const { accent = "", on_accent: onAccent = "", error = "" } = palette;
  const [tint, brightAccent] = [mixColors(background, accent, 0.25), mixColors(accent, text, 0.2)];
  // A palette's own overlay and border may be too close to its background for thin lines.
  const [overlay, border] = [mixColors(background, text, 0.16), mixColors(background, text, 0.3)];
  const field = mixColors(background, surface, 0.5);
  const square = (fill: string, edge: string): string =>
    `<rect x="1" y="1" width="14" height="14" rx="3.5" fill="${fill}" stroke="${edge}"/>`;

  const boxes = [
    box("button-normal", surface, overlay),
    box("button-focused", overlay, border),
    box("button-pressed", tint, accent),
    box("button-toggled", tint, accent),
    box("button-default", NONE, accent),
    box("field-normal", field, border),
    box("field-focused", field, accent),
    box("outline-normal", NONE, overlay),
    box("popup-normal", surface, border),
    box("item-focused", surface),
    box("item-pressed", accent),
    box("item-toggled", accent),
    box("hover-focused", overlay),
    box("hover-pressed", overlay),
    box("hover-toggled", overlay),
    box("page-focused", surface),
    box("page-toggled", tint),
    box("groove-normal", overlay),
    box("groove-toggled", accent),
    box("level-normal", accent),
    box("level-disabled", border),
    box("thumb-normal", border),
    box("thumb-focused", muted),
    box("thumb-pressed", accent),
    box("ring", NONE, mixColors(background, accent, 0.6)),
  ];
  const marks = Object.entries({ normal: [accent, muted], focused: [brightAccent, accent] }).flatMap(
    ([state, [on = "", edge = ""]]) => [
      element(`checkbox-${state}`, 16, square(field, edge)),
      element(`checkbox-checked-${state}`, 16, square(on, on) + line("M4.5 8.2l2.4 2.4 4.6-5", onAccent, 1.8)),
      element(`checkbox-tristate-${state}`, 16, square(on, on) + line("M5 8h6", onAccent, 1.8)),
      element(`radio-${state}`, 16, circle(7, field, edge)),
      element(`radio-checked-${state}`, 16, circle(7, on, on) + circle(3, onAccent)),
      element(`slidercursor-${state}`, 16, circle(7.5, on, background)),
    ],
  );
  const signs = STATES.flatMap((state) => {
    const color = state === "disabled" ? border : state === "normal" ? muted : text;
    const arrow = line("M1.5 6.7L5 3.3l3.5 3.4", color, 1.4);
    const cross = line("M2 2l6 6m0-6l-6 6", state === "focused" ? error : color, 1.4);
    return [
      ...["up", "right", "down", "left"].map((name, turns) => element(`arrow-${name}-${state}`, 10, arrow, turns)),
      element(`arrow-plus-${state}`, 10, line("M5 1.5v7M1.5 5h7", color, 1.4)),
      element(`arrow-minus-${state}`, 10, line("M1.5 5h7", color, 1.4)),
      element(`tree-plus-${state}`, 10, arrow, 1),
      element(`tree-minus-${state}`, 10, arrow, 2),
      element(`tab-close-${state}`, 10, cross),
      element(`mdi-close-${state}`, 10, cross),
      element(`mdi-maximize-${state}`, 10, arrow),
      element(`mdi-minimize-${state}`, 10, arrow, 2),
      element(`mdi-restore-${state}`, 10, line("M2 2h6v6H2z", color, 1.2)),
    ];
  });
  const rest = [
    plain("panel-normal", surface),
    plain("panel-focused", overlay),
    plain("header-separator", overlay),
    plain("groove-tick-normal", border),
    element("slidercursor-disabled", 16, circle(7.5, border, background)),
    element("arrow-separator", 10, filled("M0 4.5h10v1H0z", overlay)),
    element("bar-separator", 8, filled("M3.5 1h1v6h-1z", overlay)),
    element("bar-handle", 16, circle(3, border)),
    element("dial", 16, circle(6, overlay)),
    element("dial-handle", 16, circle(7, accent)),
    ...["dial-notches", "button-default-indicator", "sizegrip-normal"].map((id) => element(id, 4)),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">\n${[...boxes.flat(), ...marks, ...signs, ...rest].join("\n")}\n</svg>\n`;
}
