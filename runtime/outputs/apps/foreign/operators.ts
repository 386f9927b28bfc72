// Arithmetic, comparisons and slices, and the replacing that two syntaxes share.

import { MAX_VALUE, OVER_VALUE } from "../../../base/limits.ts";
import { type Filter, isFields, numberOf, plainText, Unfillable, type Value, wrong } from "./values.ts";

const LONGEST_RANGE = 100_000;

export function isTrue(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function checkTextLength(length: number): void {
  if (length > MAX_VALUE) throw new Unfillable("value-too-large", `This text ${OVER_VALUE}.`);
}

export function replaced(text: string, old: string, fresh: string): string {
  const parts = old === "" ? [text] : text.split(old);
  checkTextLength(text.length + (parts.length - 1) * fresh.length);
  return parts.join(fresh);
}

function arithmetic(work: (a: number, b: number) => number): Filter {
  return (a, b) => {
    const result = work(numberOf(a), numberOf(b));
    if (!Number.isFinite(result)) throw new Unfillable("not-a-number", "This calculation has no finite result.");
    return result;
  };
}

function range(from: Value, to: Value | undefined): Value {
  const [first, length] = [numberOf(from), numberOf(to) - numberOf(from)];
  if (length > LONGEST_RANGE)
    throw new Unfillable("range-too-long", `This range is over the limit of ${LONGEST_RANGE} numbers.`);
  return Array.from({ length }, (_, index) => first + index);
}

function contains(item: Value, whole: Value | undefined): boolean {
  if (Array.isArray(whole)) return whole.includes(item);
  return isFields(whole) ? Object.hasOwn(whole, plainText(item)) : plainText(whole).includes(plainText(item));
}

function slice(whole: Value, from: Value | undefined, to: Value | undefined): Value {
  if (typeof whole !== "string" && !Array.isArray(whole)) return wrong(whole, "text or a list");
  return whole.slice(numberOf(from), to === undefined ? undefined : numberOf(to));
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
  // The first is there so that a list may be empty.
  list: (_, ...items) => items as Value[],
};
