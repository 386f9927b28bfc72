// Checks and merges the `[style]` and `[design]` of the user's files while a daemon runs.

import { suggest } from "../../base/did-you-mean.ts";
import { getOwn, isTable, mapValues, withoutUndefined } from "../../base/object-helpers.ts";
import { error, type Problem, truncate } from "../../base/problem.ts";
import { type Layer, mergeTables } from "../../settings/layers.ts";
import type { StyleSpec } from "../theme-json-types.ts";
import type { KeySchema, StyleSettings } from "./types.ts";

/** Wrong keys are left out, and added to `problems`. */
export function readStyleLayers(
  layers: readonly Layer[],
  schemas: StyleSpec["schemas"],
  problems: Problem[],
): StyleSettings {
  const tables = layers.map(({ table, place }) =>
    mapValues(schemas, (keys, section) => {
      const given = table[section] ?? {};
      const reject = (path: string[], code: string, message: string, hint?: string): undefined =>
        void problems.push(error(code, message, hint, place([section, ...path])));
      if (!isTable(given)) return reject([], "invalid-value", `${section} takes a table.`) ?? {};
      const values = mapValues(given, (value, key) => {
        const schema = getOwn(keys, key);
        if (!schema)
          return reject([key], "unknown-key", `[${section}] has no key "${key}".`, suggest(key, Object.keys(keys)));
        const [expected, parsed] = parseValue(schema, value);
        if (parsed !== undefined) return parsed;
        const message = `${section}.${key} takes ${expected}, not ${truncate(JSON.stringify(value), 60)}.`;
        const hint = schema.enum ? suggest(String(value), schema.enum.map(String)) : schema.description;
        return reject([key], "invalid-value", message, hint);
      });
      return withoutUndefined(values);
    }),
  );
  return { style: {}, design: {}, ...mergeTables(tables) };
}

/** It converts what a build converts, such as `"12"`. */
function parseValue({ type, enum: choices, minimum = 0, maximum = 0 }: KeySchema, value: unknown): [string, unknown] {
  const asText = (each: unknown): string | undefined => (typeof each === "object" ? undefined : String(each));
  if (choices) return ["one of a fixed set of values", choices.find((choice) => choice === value)];
  if (type === "string") return ["text", asText(value)];
  if (type === "boolean") return ["true or false", typeof value === "boolean" ? value : undefined];
  if (type === "array") {
    const items = Array.isArray(value) || typeof value === "string" ? [value].flat().map(asText) : [undefined];
    return ["a list of names", items.includes(undefined) ? undefined : items];
  }
  const number = /^\s*[-+]?\d+(?:\.\d+)?\s*$/.test(asText(value) ?? "") ? Number(value) : Number.NaN;
  const isValid = number >= minimum && number <= maximum && (type === "number" || Number.isInteger(number));
  return [`a ${type === "integer" ? "whole " : ""}number from ${minimum} to ${maximum}`, isValid ? number : undefined];
}
