// The values that templates compute with, and the interface that each syntax implements.

import { hexAlpha, hexToRgb, type Rgb } from "../../../base/color.ts";
import { clip } from "../../../base/problem.ts";
import { tryColor } from "../../../theme/palette/color.ts";
import type { Palette } from "../../../theme/palette/make.ts";
import type { Mode } from "../../../theme/palette/roles.ts";
import type { ForeignSpec } from "./tree.ts";

/** A colour that is formatted only when it is printed. */
export class Paint {
  constructor(
    readonly rgb: Rgb,
    readonly alpha = 1,
    readonly formatName?: string,
  ) {}
}

export type Value = string | number | boolean | Paint | Value[] | Fields;

/** A function is called when its field is read. */
export interface Fields {
  [name: string]: Value | (() => Value);
}

export type Filter = (value: Value, ...given: Array<Value | undefined>) => Value;

export interface Colouring {
  palette: Palette;
  inMode(mode: Mode): Palette;
  /** Empty if no wallpaper is known. */
  wallpaper: string;
}

export interface Syntax {
  names(colouring: Colouring, spec: ForeignSpec): Fields;
  /** The variables that hold external text. */
  outside: readonly string[];
  filters: Readonly<Record<string, Filter>>;
  /** The properties of a colour, such as `.hex`. */
  colorFields?: Readonly<Record<string, (paint: Paint) => Value>>;
  formatColor?(paint: Paint): string;
  /** The first `loop.index`. */
  countsFrom?: number;
}

/** A mistake in a template. The interpreter catches it and adds the line number. */
export class Unfillable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function isFields(value: Value | undefined): value is Fields {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Paint);
}

export function wrong(value: Value | undefined, wanted: string): never {
  let found = "nothing";
  if (value instanceof Paint) found = "a colour";
  else if (Array.isArray(value)) found = "a list";
  else if (isFields(value)) found = "a table";
  else if (value !== undefined) found = clip(JSON.stringify(value), 40);
  const hint = isFields(value) ? `Add one of these fields: ${Object.keys(value).slice(0, 20).join(", ")}.` : undefined;
  throw new Unfillable("wrong-value-type", `Expected ${wanted}, but got ${found}.`, hint);
}

export function numberOf(value: Value | undefined): number {
  const number = typeof value === "string" && /^-?\d{1,20}(?:\.\d{1,20})?$/.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : wrong(value, "a number");
}

export function plainText(value: Value | undefined): string {
  return value === undefined || typeof value === "object" ? wrong(value, "text") : String(value);
}

export function paintOf(value: Value | undefined): Paint {
  if (value instanceof Paint) return value;
  const text = typeof value === "string" && value.length < 64 ? value.replace(/^[\da-f]{8}$/i, "#$&") : "";
  const color = tryColor(text) ?? wrong(value, "a colour");
  return new Paint(hexToRgb(color), hexAlpha(color));
}
