// The operators of the template languages: arithmetic, comparisons and slices.

import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import {
  expectNumber,
  expectText,
  type Filter,
  failWrongType,
  isTemplateTable,
  TemplateError,
  type Value,
} from "./value-types.ts";

const MAX_RANGE = 100_000;

export function isTruthy(value: Value): boolean {
  if (isTemplateTable(value)) return Object.keys(value).length > 0;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function checkTextLength(length: number): void {
  if (length > MAX_VALUE_SIZE) throw new TemplateError("value-too-large", `This text ${VALUE_LIMIT_TEXT}.`);
}

export function replaceWithinLimit(text: string, old: string, replacement: string): string {
  const parts = old === "" ? [text] : text.split(old);
  checkTextLength(text.length + (parts.length - 1) * replacement.length);
  return parts.join(replacement);
}

function arithmetic(calculate: (a: number, b: number) => number): Filter {
  return (a, b) => {
    const result = calculate(expectNumber(a), expectNumber(b));
    if (!Number.isFinite(result)) throw new TemplateError("not-a-number", "This calculation has no finite result.");
    return result;
  };
}

function range(from: Value, to: Value | undefined): Value {
  const [first, length] = [expectNumber(from), expectNumber(to) - expectNumber(from)];
  if (length > MAX_RANGE)
    throw new TemplateError("range-too-long", `This range is over the limit of ${MAX_RANGE} numbers.`);
  return Array.from({ length }, (_, index) => first + index);
}

function contains(item: Value, container: Value | undefined): boolean {
  if (Array.isArray(container)) return container.includes(item);
  if (isTemplateTable(container)) return Object.hasOwn(container, expectText(item));
  return expectText(container).includes(expectText(item));
}

function slice(container: Value, from: Value | undefined, to: Value | undefined): Value {
  if (typeof container !== "string" && !Array.isArray(container)) return failWrongType(container, "text or a list");
  return container.slice(expectNumber(from), to === undefined ? undefined : expectNumber(to));
}

const sum = arithmetic((a, b) => a + b);

export const OPERATORS = {
  "+": (a, b) => (typeof a === "string" && typeof b === "string" ? a + b : sum(a, b)),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => a / b),
  "//": arithmetic((a, b) => Math.floor(a / b)),
  "%": arithmetic((a, b) => ((a % b) + b) % b),
  "~": (a, b) => expectText(a) + expectText(b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => expectNumber(a) < expectNumber(b),
  ">": (a, b) => expectNumber(a) > expectNumber(b),
  "<=": (a, b) => expectNumber(a) <= expectNumber(b),
  ">=": (a, b) => expectNumber(a) >= expectNumber(b),
  not: (value) => !isTruthy(value),
  in: contains,
  range,
  slice,
  // The first argument is a placeholder, so that a list can be empty.
  list: (_, ...items) => items as Value[],
} satisfies Record<string, Filter>;
