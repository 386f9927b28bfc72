// Estimates where hyprlock draws its widgets, to find what is behind each text.

import type { Widget } from "./read-widgets.ts";
import { WIDGET_TYPES } from "./read-widgets.ts";

type Point = [x: number, y: number];

const SCREENS: Point[] = [
  [1920, 1080],
  [2560, 1440],
];
const DEFAULT_SIZES = { background: "100%, 100%", shape: "100, 100", image: "150", "input-field": "400, 90" };

export function numberOf({ settings }: Widget, key: string, otherwise: number): number {
  const number = Number.parseFloat(settings.get(key)?.value ?? "");
  return Number.isNaN(number) ? otherwise : number;
}

export function zIndexOf(widget: Widget): number {
  return numberOf(widget, "zindex", widget.type === "background" ? -1 : 0);
}

/** Lowest first. */
export function drawingOrder(widgets: Widget[]): Widget[] {
  return widgets.toSorted(
    (a, b) => zIndexOf(a) - zIndexOf(b) || WIDGET_TYPES.indexOf(a.type) - WIDGET_TYPES.indexOf(b.type),
  );
}

function pairOf(text: string, screen: Point): Point {
  const [x = "", y = x] = text.split(",");
  const pixels = (part: string, full: number): number =>
    (Number.parseFloat(part) || 0) * (part.trim().endsWith("%") ? full / 100 : 1);
  return [pixels(x, screen[0]), pixels(y, screen[1])];
}

/** A label's text is not known, so it counts as three characters. */
function boxOf(widget: Widget, screen: Point): { corner: Point; size: Point } {
  const { type, settings } = widget;
  const given = (key: string, otherwise: string): string => settings.get(key)?.value ?? otherwise;
  const fontSize = numberOf(widget, "font_size", 16);
  const size: Point =
    type === "label" ? [fontSize * 2, fontSize * 1.5] : pairOf(given("size", DEFAULT_SIZES[type]), screen);
  const position = pairOf(given("position", "0"), screen);
  const start = (axis: 0 | 1, align: string): number =>
    position[axis] + (screen[axis] - size[axis]) * (align === "center" ? 0.5 : Number(/^(?:right|top)$/.test(align)));
  return { corner: [start(0, given("halign", "center")), start(1, given("valign", "center"))], size };
}

/** Returns each stack of widgets that may be below the middle of `widget`, lowest first. */
export function stacksBelow(widget: Widget, ordered: Widget[]): Widget[][] {
  const monitorOf = ({ settings }: Widget): string => settings.get("monitor")?.value ?? "";
  const monitors = new Set(monitorOf(widget) ? [monitorOf(widget)] : ordered.map(monitorOf));
  const lower = ordered.slice(0, ordered.indexOf(widget)).filter(({ type }) => type !== "label");
  const stacks = SCREENS.flatMap((screen) => {
    const { corner, size } = boxOf(widget, screen);
    const covering = lower.filter((other) => {
      const box = boxOf(other, screen);
      const covers = (axis: 0 | 1): boolean =>
        Math.abs(corner[axis] + size[axis] / 2 - box.corner[axis] - box.size[axis] / 2) <= box.size[axis] / 2;
      return other.type === "background" || (covers(0) && covers(1));
    });
    return [...monitors].map((monitor) => covering.filter((other) => ["", monitor].includes(monitorOf(other))));
  });
  // If each background names its monitor, there is no monitor without one.
  return stacks.some((stack) => stack.length > 0) ? stacks.filter((stack) => stack.length > 0) : [[]];
}
