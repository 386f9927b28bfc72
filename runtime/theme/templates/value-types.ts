// The values that templates compute with, and the interface that each syntax implements.

import { hexAlpha, hexToRgb, type Rgb } from "../../base/color.ts";
import { truncate } from "../../base/problem.ts";
import { tryParseColor } from "../palette/color-helpers.ts";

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

export interface TemplateBuiltins {
  filters: Readonly<Record<string, Filter>>;
  /** The properties of a colour, such as `.hex`. */
  colorFields?: Readonly<Record<string, (color: TemplateColor) => Value>>;
  /** The first `loop.index`. */
  countsFrom?: number;
  /** These replace the usual operators of the same name. */
  operators?: Readonly<Record<string, Filter>>;
  /** Set if values come from inputs. A missing one is then empty text, and no message shows a value. */
  readsInputs?: boolean;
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

export class WrongTypeError extends TemplateError {
  constructor(
    readonly wanted: string,
    found: string,
    hint?: string,
  ) {
    super("wrong-value-type", `Expected ${wanted}, but got ${found}.`, hint);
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
  throw new WrongTypeError(wanted, found, hint);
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
