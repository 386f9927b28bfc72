// The operators of the template languages: arithmetic, comparisons and slices.

import { MAX_VALUE, OVER_VALUE } from "../../../base/limits.ts";
import { type Filter, isFields, numberOf, plainText, Unfillable, type Value, wrong } from "./values.ts";

const MAX_RANGE = 100_000;

export function isTrue(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function checkTextLength(length: number): void {
  if (length > MAX_VALUE) throw new Unfillable("value-too-large", `This text ${OVER_VALUE}.`);
}

export function replaced(text: string, old: string, replacement: string): string {
  const parts = old === "" ? [text] : text.split(old);
  checkTextLength(text.length + (parts.length - 1) * replacement.length);
  return parts.join(replacement);
}

function arithmetic(calculate: (a: number, b: number) => number): Filter {
  return (a, b) => {
    const result = calculate(numberOf(a), numberOf(b));
    if (!Number.isFinite(result)) throw new Unfillable("not-a-number", "This calculation has no finite result.");
    return result;
  };
}

function range(from: Value, to: Value | undefined): Value {
  const [first, length] = [numberOf(from), numberOf(to) - numberOf(from)];
  if (length > MAX_RANGE)
    throw new Unfillable("range-too-long", `This range is over the limit of ${MAX_RANGE} numbers.`);
  return Array.from({ length }, (_, index) => first + index);
}

function contains(item: Value, container: Value | undefined): boolean {
  if (Array.isArray(container)) return container.includes(item);
  return isFields(container)
    ? Object.hasOwn(container, plainText(item))
    : plainText(container).includes(plainText(item));
}

function slice(container: Value, from: Value | undefined, to: Value | undefined): Value {
  if (typeof container !== "string" && !Array.isArray(container)) return wrong(container, "text or a list");
  return container.slice(numberOf(from), to === undefined ? undefined : numberOf(to));
}

const sum = arithmetic((a, b) => a + b);

export const OPERATORS: Readonly<Record<string, Filter>> = {
  "+": (a, b) => (typeof a === "string" && typeof b === "string" ? a + b : sum(a, b)),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => a / b),
  "//": arithmetic((a, b) => Math.floor(a / b)),
  "%": arithmetic((a, b) => ((a % b) + b) % b),
  "~": (a, b) => plainText(a) + plainText(b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => numberOf(a) < numberOf(b),
  ">": (a, b) => numberOf(a) > numberOf(b),
  "<=": (a, b) => numberOf(a) <= numberOf(b),
  ">=": (a, b) => numberOf(a) >= numberOf(b),
  not: (value) => !isTrue(value),
  in: contains,
  range,
  slice,
  // The first argument is a placeholder, so that a list can be empty.
  list: (_, ...items) => items as Value[],
};
