// The filters and operators of our own templates, and how the palette and the inputs look in them.

import { COLOR_FORMATS, clamp, hexAlpha, hexToRgb, rgbToHex } from "../../base/color.ts";
import { getOwn, isTable, mapValues } from "../../base/object-helpers.ts";
import { parseFirstNumber, type StringMap } from "../logic/context.ts";
import { mix, readable } from "../palette/color-helpers.ts";
import { COLOR_FILTERS, rotateHue } from "./color-filters.ts";
import { OPERATORS } from "./operators.ts";
import { CASE_FILTERS, JINJA_FILTERS, withColorsAsText } from "./text-filters.ts";
import {
  expectColor,
  expectNumber,
  expectText,
  type Filter,
  type TemplateBuiltins,
  TemplateColor,
  type TemplateTable,
  type Value,
} from "./value-types.ts";

export function hexOf(value: Value | undefined): string {
  const { rgb, alpha } = expectColor(value);
  return rgbToHex(rgb, alpha).replace(/(?<=^.{7})ff$/, "");
}

/** A colour as text filters see it: in the format that it was given, or else as `#rrggbb` or `#rrggbbaa`. */
export function colorAsText(color: TemplateColor): string {
  const hex = hexOf(color);
  return getOwn(COLOR_FORMATS, color.formatName ?? "")?.(hex.slice(1, 7), hex.slice(7) || "ff") ?? hex;
}

function withFormat(value: Value, format: string | undefined): TemplateColor {
  const { rgb, alpha } = expectColor(value);
  return new TemplateColor(rgb, alpha, format);
}

const { closest, ...shared } = COLOR_FILTERS;
const { first, last, int, float, length, ...textFilters } = JINJA_FILTERS;
const FORMATS = mapValues(COLOR_FORMATS, (_, format) => (value: Value) => withFormat(value, format));

const COLOR_CHANGES: Record<string, Filter> = {
  ...shared,
  darken: (color, amount) => shared.lighten(color, -expectNumber(amount)),
  desaturate: (color, amount) => shared.saturate(color, -expectNumber(amount)),
  to_color: (color) => color,
  rotate_hue: rotateHue,
  complementary: (color) => rotateHue(color, 180),
  mix: (color, other, amount = 50) => mix(hexOf(color), hexOf(other), expectNumber(amount) / 100),
  readable: (color, background) => readable(hexOf(background), hexOf(color)),
};

/** Whatever these are given, their result is a colour or a number, and so cannot be read as code. */
export const NON_TEXT_FILTERS: Readonly<Record<string, Filter>> = {
  // A colour keeps a format that it was given, and one that was text has none.
  ...mapValues(
    COLOR_CHANGES,
    (change): Filter =>
      (value, ...given) => {
        const color = expectColor(value);
        return withFormat(change(color, ...given), color.formatName);
      },
  ),
  ...FORMATS,
  red: (color) => Math.round(expectColor(color).rgb[0]),
  green: (color) => Math.round(expectColor(color).rgb[1]),
  blue: (color) => Math.round(expectColor(color).rgb[2]),
  opacity: (color) => Number(expectColor(color).alpha.toFixed(3)),
  number: (value) => parseFirstNumber(expectText(value)) ?? "",
  round: (value, digits = 0) => Number(expectNumber(value).toFixed(clamp(expectNumber(digits), 0, 20))),
  int,
  float,
  length,
};

/** An input is text, so `3` equals `"3"`. A colour equals its `#rrggbb`. */
function isEqual(a: Value, b: Value | undefined): boolean {
  const [left, right] = [a, b].map((each) => (each instanceof TemplateColor ? colorAsText(each) : each));
  return typeof left === "object" || typeof right === "object" ? left === right : String(left) === String(right);
}

function truncate(value: Value, length: Value | undefined): string {
  const [letters, most] = [[...expectText(value)], Math.max(expectNumber(length), 1)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : expectText(value);
}

export const ownSyntax: TemplateBuiltins = {
  readsInputs: true,
  countsFrom: 1,
  colorFields: FORMATS,
  filters: {
    ...NON_TEXT_FILTERS,
    ...withColorsAsText({ ...textFilters, ...CASE_FILTERS, truncate }, colorAsText),
    closest,
    first,
    last,
    default: (value, fallback = "") => (value === "" ? fallback : value),
  },
  operators: {
    ...withColorsAsText({ "~": OPERATORS["~"] }, colorAsText),
    "==": isEqual,
    "!=": (a, b) => !isEqual(a, b),
    in: (item, all) => (Array.isArray(all) ? all.some((each) => isEqual(item, each)) : OPERATORS.in(item, all)),
  },
};

/** A loop over this table sees only colours, and not `mode`. It writes their names as code, so each must be a word. */
export function paletteTable(
  palette: StringMap,
  unlisted: readonly string[] = [],
  colorOf = (role: string): string => palette[role] ?? "",
): TemplateTable {
  const fields = mapValues(palette, (text, role): PropertyDescriptor => {
    const isColor = text.startsWith("#");
    const enumerable = isColor && /^\w[\w-]*$/.test(role) && !unlisted.includes(role);
    const read = (): TemplateColor => new TemplateColor(hexToRgb(colorOf(role)), hexAlpha(colorOf(role)));
    return { enumerable, value: isColor ? read : (): string => colorOf(role) };
  });
  return Object.defineProperties({}, fields);
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  return isTable(json) ? mapValues(json, fromJson) : ((json ?? "") as Value);
}

/** Reads the text of an input that may be a number or a boolean. */
export function fromText(text: string): Value {
  if (text === "true" || text === "false") return text === "true";
  return /^-?\d{1,15}(?:\.\d{1,15})?$/.test(text) && !/^-?0\d/.test(text) ? Number(text) : text;
}
