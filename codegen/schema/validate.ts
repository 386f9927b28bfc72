// Validates a TOML value with TypeBox, one key at a time, so that a wrong key is dropped and the rest is still used.
// This file adds the conversions that we allow, such as `"5000"` for 5000, and our wording of the errors.

import type { Static, TSchema } from "typebox";
import type { TValidationError } from "typebox/error";
import { Errors } from "typebox/schema";
import { Settings } from "typebox/system";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { getOwn, isTable, mapValues, type Table } from "../../runtime/base/object-helpers.ts";
import { error, type Problem, type SourceLocation, truncate } from "../../runtime/base/problem.ts";

/** The part of JSON Schema that our own code reads. */
export interface JsonSchema {
  type?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  examples?: readonly unknown[];
  enum?: unknown[];
  anyOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: boolean | JsonSchema;
  propertyNames?: { pattern: string };
  required?: string[];
  minimum?: number;
  maximum?: number;
}

export type KeyPath = readonly (string | number)[];
type Report = (path: KeyPath, code: string, message: string, hint?: string) => undefined;

export const BAD_PROVIDER_CODE = "unknown-watcher-provider";
const NAME_HINT = "Start with a letter, and use letters, digits, _ and -.";

// By default TypeBox stops after 8 errors, and we report every mistake.
Settings.Set({ maxErrors: Number.POSITIVE_INFINITY });

/** Returns `value` without its invalid parts, and adds an error to `problems` for each of them. */
export function validateAgainstSchema<S extends TSchema>(
  schema: S,
  value: unknown,
  place: (path: KeyPath) => SourceLocation,
  problems: Problem[],
  at: KeyPath = [],
): Static<S> | undefined {
  const report: Report = (path, code, message, hint) => {
    // In TOML, every key after a [table] header belongs to that table, which is easy to forget.
    const key = String(path.at(-1));
    const topLevel = at.length === 0 && path.length > 1 ? getOwn((schema as JsonSchema).properties, key) : undefined;
    const misplaced =
      topLevel !== undefined && topLevel.type !== "object" && !path.some((part) => typeof part === "number");
    const help = misplaced ? `If you meant the top-level key ${key}, move it above the first [table].` : hint;
    problems.push(error(code, message, help, problems.length < 200 ? place(path) : {}));
  };
  return validateValue(schema as JsonSchema, value, at, report) as Static<S> | undefined;
}

export function acceptsAnyValue({ type, anyOf, enum: choices }: JsonSchema): boolean {
  return (type ?? anyOf ?? choices) === undefined;
}

/** Returns the schema of one key of a table, or undefined if the table cannot have that key. */
export function schemaOfKey(given: JsonSchema, key: string): JsonSchema | undefined {
  const shape = given.anyOf?.find(({ type }) => type === "object") ?? given;
  if (acceptsAnyValue(shape)) return shape;
  const others = Object.values(shape.patternProperties ?? {})[0] ?? shape.additionalProperties;
  return getOwn(shape.properties, key) ?? (typeof others === "object" ? others : undefined);
}

const TYPE_NAMES: Table = {
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "a table",
};

export function describeSchemaType(shape: JsonSchema): string {
  if (shape.anyOf) return [...new Set(shape.anyOf.map(describeSchemaType))].join(" or ");
  const choices = shape.enum ?? (shape.const === undefined ? undefined : [shape.const]);
  return choices?.map((choice) => JSON.stringify(choice)).join(" or ") ?? String(TYPE_NAMES[shape.type ?? ""]);
}

function validateValue(declared: JsonSchema, given: unknown, path: KeyPath, report: Report): unknown {
  if (acceptsAnyValue(declared)) return given;
  const shape = variantFor(declared, given) ?? declared;
  const value = coerce(shape, given);
  if (shape.type === "object" && isTable(value)) return validateTable(shape, value, path, report);
  if (shape.type === "array" && Array.isArray(value))
    return value
      .map((item, index) => validateValue(shape.items ?? {}, item, [...path, index], report))
      .filter((item) => item !== undefined);
  const [isValid, [first]] = Errors(shape, value);
  return isValid ? value : reportValue(shape, given, first?.keyword, path, report);
}

function validateTable(shape: JsonSchema, table: Table, path: KeyPath, report: Report): Table | undefined {
  const { properties = {}, required = [], propertyNames = {} } = shape;
  const [, errors] = Errors(
    {
      properties: mapValues(properties, () => true),
      additionalProperties: Boolean(shape.additionalProperties ?? shape.patternProperties),
      // Assigning to `__proto__` would replace the prototype of the result.
      propertyNames: { ...propertyNames, not: { const: "__proto__" } },
      required,
    },
    table,
  );
  const badNames = new Set(
    errors.flatMap((each) => (each.keyword === "propertyNames" ? each.params.propertyNames : [])),
  );
  const unknownKeys = new Set(
    errors.flatMap((each) => (each.keyword === "additionalProperties" ? each.params.additionalProperties : [])),
  );
  const where = path.length > 0 ? `[${path.join(".")}]` : "The top level of this file";
  const result: Table = {};
  for (const [key, item] of Object.entries(table)) {
    const [here, quoted] = [[...path, key], `"${truncate(key, 60)}"`];
    if (badNames.has(key)) report(here, "invalid-name", `${quoted} is not a valid key name.`, NAME_HINT);
    else if (unknownKeys.has(key))
      report(here, "unknown-key", `${where} has no key ${quoted}.`, suggest(key, Object.keys(properties)));
    else {
      const value = validateValue(schemaOfKey(shape, key) ?? {}, item, here, report);
      if (value !== undefined) result[key] = value;
    }
  }
  for (const key of errors.flatMap((each) => (each.keyword === "required" ? each.params.requiredProperties : [])))
    report(path, "missing-key", `${where} needs the key "${key}".`, properties[key]?.description);
  return required.every((key) => key in result) ? result : undefined;
}

/** Returns the provider of each member, if the schema is the union of all watchers. */
function providersOf({ anyOf = [] }: JsonSchema): string[] {
  return anyOf.flatMap(({ properties }) => (properties?.provider?.const as string | undefined) ?? []);
}

/** Picks the member of a union that the user meant, so that only that member's errors are reported. */
function variantFor(union: JsonSchema, value: unknown): JsonSchema | undefined {
  const providers = providersOf(union);
  if (providers.length > 0)
    return isTable(value) ? union.anyOf?.[providers.indexOf(value.provider as string)] : undefined;
  const ofType = (wanted: string): JsonSchema | undefined => union.anyOf?.find(({ type }) => type === wanted);
  if (typeof value === "string") return ofType("string") ?? ofType("array");
  if (typeof value === "number") return ofType("number") ?? ofType("string");
  return ofType(Array.isArray(value) ? "array" : typeof value);
}

/** TypeBox's own `Convert` accepts too much: it would round 1.5 to a whole number, and read `true` as 1. */
function coerce({ type }: JsonSchema, value: unknown): unknown {
  // To TypeBox, a TOML date would be a valid table.
  if (value instanceof Date) return null;
  if (type === "string" && (typeof value === "number" || typeof value === "boolean")) return String(value);
  if (typeof value !== "string") return value;
  if (type === "array") return [value];
  return (type === "number" || type === "integer") && /^\s*[-+]?\d+(?:\.\d+)?\s*$/.test(value) ? Number(value) : value;
}

function reportValue(
  shape: JsonSchema,
  value: unknown,
  keyword: TValidationError["keyword"] | undefined,
  path: KeyPath,
  report: Report,
): undefined {
  const name = path.filter((key) => typeof key === "string").join(".");
  const shown = isTable(value) ? "a table" : truncate(JSON.stringify(value) ?? "", 60);
  const expected = (what: string, hint?: string, code = "invalid-value"): undefined =>
    report(path, code, `${name} takes ${what}, not ${shown}.`, hint);
  const { type, description, minimum, maximum } = shape;
  const providers = providersOf(shape);
  if (isTable(value) && providers.length > 0) {
    const { provider } = value;
    const message =
      provider === undefined ? `${name} needs a provider.` : `There is no watcher provider "${provider}".`;
    return report([...path, "provider"], BAD_PROVIDER_CODE, message, suggest(String(provider ?? ""), providers));
  }
  if (shape.enum) {
    const hint = suggest(String(value), shape.enum.map(String), "");
    return expected(describeSchemaType(shape), hint, path.at(-1) === "provider" ? BAD_PROVIDER_CODE : undefined);
  }
  if (keyword === "minLength") return report(path, "invalid-value", `${name} is empty.`, description);
  if (keyword === "pattern") return expected("a name", description);
  const range = maximum === undefined ? `${minimum} or more` : `a number from ${minimum} to ${maximum}`;
  if (keyword === "minimum" || keyword === "maximum") return expected(range, description);
  const wanted = describeSchemaType(shape);
  if (type === "string") return expected(wanted, 'Put it in "quotes".');
  if (type === "number" || type === "integer") return expected(wanted, description);
  return expected(wanted, name === "scenes" ? "To define your own scene, write [scene.NAME]." : undefined);
}
