// The values that templates compute with, and the interface that each syntax implements.

import { hexAlpha, hexToRgb, type Rgb } from "../../../base/color.ts";
import type { Mode } from "../../../base/palette-roles.ts";
import { truncate } from "../../../base/problem.ts";
import { tryParseColor } from "../../../theme/palette/color-helpers.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";
import type { ForeignTemplateSpec } from "./syntax-tree.ts";

/** A colour that is formatted only when it is printed. */
export class TemplateColor {
  constructor(
    readonly rgb: Rgb,
    readonly alpha = 1,
    readonly formatName?: string,
  ) {}
}

export type Value = string | number | boolean | TemplateColor | Value[] | TemplateTable;

/** A function is called when its field is read. */
export interface TemplateTable {
  [name: string]: Value | (() => Value);
}

export type Filter = (value: Value, ...given: Array<Value | undefined>) => Value;

export interface TemplateInputs {
  palette: Palette;
  inMode(mode: Mode): Palette;
  /** Empty if no wallpaper is known. */
  wallpaper: string;
}

export interface TemplateBuiltins {
  names(inputs: TemplateInputs, spec: ForeignTemplateSpec): TemplateTable;
  /** The variables that hold external text. */
  outside: readonly string[];
  filters: Readonly<Record<string, Filter>>;
  /** The properties of a colour, such as `.hex`. */
  colorFields?: Readonly<Record<string, (color: TemplateColor) => Value>>;
  formatColor?(color: TemplateColor): string;
  /** The first `loop.index`. */
  countsFrom?: number;
}

/** A mistake in a template. The interpreter catches it and adds the line number. */
export class TemplateError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function isTemplateTable(value: Value | undefined): value is TemplateTable {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof TemplateColor);
}

export function failWrongType(value: Value | undefined, wanted: string): never {
  const fields = isTemplateTable(value) ? Object.keys(value).slice(0, 20) : undefined;
  const hint = fields && `Add one of these fields: ${fields.join(", ")}.`;
  let found = "nothing";
  if (value instanceof TemplateColor) found = "a colour";
  else if (Array.isArray(value)) found = "a list";
  else if (fields) found = "a table";
  else if (value !== undefined) found = truncate(JSON.stringify(value), 40);
  throw new TemplateError("wrong-value-type", `Expected ${wanted}, but got ${found}.`, hint);
}

export function expectNumber(value: Value | undefined): number {
  const number = typeof value === "string" && /^-?\d{1,20}(?:\.\d{1,20})?$/.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : failWrongType(value, "a number");
}

export function expectText(value: Value | undefined): string {
  return value === undefined || typeof value === "object" ? failWrongType(value, "text") : String(value);
}

export function expectColor(value: Value | undefined): TemplateColor {
  if (value instanceof TemplateColor) return value;
  const text = typeof value === "string" && value.length < 64 ? value.replace(/^[\da-f]{8}$/i, "#$&") : "";
  const color = tryParseColor(text) ?? failWrongType(value, "a colour");
  return new TemplateColor(hexToRgb(color), hexAlpha(color));
}
