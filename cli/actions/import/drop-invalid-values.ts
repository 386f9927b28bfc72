// Warns of settings in another tool's config whose values cannot be used, so that none is dropped silently.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import { type Problem, type SourceLocation, truncate, warning } from "../../../runtime/base/problem.ts";

export interface ValueRule {
  /** Completes the message "KEY takes …", for example with "a number". */
  description: string;
  accepts(value: unknown): boolean;
}

export const TEXT_RULE: ValueRule = { description: "text in quotes", accepts: (value) => typeof value === "string" };
export const NUMBER_RULE: ValueRule = { description: "a number with no quotes", accepts: Number.isFinite };
export const BOOLEAN_RULE: ValueRule = {
  description: "true or false with no quotes",
  accepts: (value) => typeof value === "boolean",
};

/** Returns `table` without the values that are not as expected, and adds a warning for each. */
export function dropInvalidValues(
  table: Table,
  expected: Record<string, ValueRule>,
  placeOf: (key: string) => SourceLocation,
  problems: Problem[],
): Table {
  const usable = { ...table };
  for (const [key, { description, accepts }] of Object.entries(expected)) {
    if (table[key] === undefined || accepts(table[key])) continue;
    const message = `${key} takes ${description}, not ${truncate(JSON.stringify(table[key]), 60)}. It is ignored.`;
    problems.push(warning("invalid-value", message, undefined, placeOf(key)));
    delete usable[key];
  }
  return usable;
}
