// Holds a TOML value to its schema. TypeBox's own checker gives yes or no; this one also takes `"5000"` for 5000 and
// `0` for "0", finds every mistake at once, and words them for people.

import type { Static, TSchema } from "typebox";
import { clip, error, type Place, type Problem } from "../../runtime/base/problem.ts";
import { isTable, own, type Table } from "../../runtime/base/records.ts";
import { suggest } from "../../runtime/base/suggest.ts";

/** The part of JSON Schema that our schemas use. */
export interface Shape {
  type?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Shape[];
  items?: Shape;
  properties?: Record<string, Shape>;
  patternProperties?: Record<string, Shape>;
  additionalProperties?: boolean | Shape;
  propertyNames?: { pattern: string };
  required?: string[];
  pattern?: string;
  minLength?: number;
  minimum?: number;
  maximum?: number;
}

export type KeyPath = readonly (string | number)[];
type Complain = (path: KeyPath, message: string, hint?: string) => undefined;

/** What is wrong is left out of the result, and added to `problems`. */
export function conform<S extends TSchema>(
  schema: S,
  value: unknown,
  place: (path: KeyPath) => Place,
  problems: Problem[],
  at: KeyPath = [],
): Static<S> | undefined {
  // In TOML, whatever follows a [table] is in it.
  const belongsOnTop = (path: KeyPath): boolean => {
    const top = at.length === 0 && path.length > 1 ? own((schema as Shape).properties, String(path.at(-1))) : undefined;
    return top !== undefined && top.type !== "object";
  };
  const complain: Complain = (path, message, hint) => {
    const help = belongsOnTop(path) ? `If it is the file's own ${path.at(-1)}, move it above the first [table].` : hint;
    return void problems.push(error("TODO", message, help, problems.length < 200 ? place(path) : {}));
  };
  return walk(schema as Shape, value, at, complain) as Static<S> | undefined;
}

/** It takes any value: the loader judges it. */
export function isFree({ type, anyOf, enum: choices }: Shape): boolean {
  return (type ?? anyOf ?? choices) === undefined;
}

/** The schema of a table's key. */
export function shapeOfKey(given: Shape, key: string): Shape | undefined {
  const shape = given.anyOf?.find(({ type }) => type === "object") ?? given;
  if (isFree(shape)) return shape;
  const others = Object.values(shape.patternProperties ?? {})[0] ?? shape.additionalProperties;
  return own(shape.properties, key) ?? (typeof others === "object" ? others : undefined);
}

export function typeName(shape: Shape): string {
  if (shape.anyOf) return [...new Set(shape.anyOf.map(typeName))].join(" or ");
  const choices = shape.enum ?? (shape.const === undefined ? undefined : [shape.const]);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" or ");
  const names: Table = {
    string: "text",
    integer: "a whole number",
    number: "a number",
    boolean: "true or false",
    array: "a list",
    object: "a table",
  };
  return String(names[shape.type ?? ""]);
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "array" : isTable(value) ? "object" : typeof value;
}

function walk(shape: Shape, value: unknown, path: KeyPath, complain: Complain): unknown {
  const name = path.filter((key) => typeof key === "string").join(".");
  const wrong = (expected = typeName(shape), hint?: string): undefined =>
    complain(
      path,
      `${name} takes ${expected}, not ${isTable(value) ? "a table" : clip(JSON.stringify(value) ?? "", 60)}.`,
      hint,
    );

  if (isFree(shape)) return value;
  if (shape.anyOf) {
    const byProvider = shape.anyOf.map((each) => each.properties?.provider?.const);
    if (byProvider[0] !== undefined && isTable(value)) {
      const kind = shape.anyOf[byProvider.indexOf(value.provider)];
      if (kind) return walk(kind, value, path, complain);
      const hint = suggest(String(value.provider ?? ""), byProvider.map(String));
      return complain(
        [...path, "provider"],
        value.provider === undefined
          ? `${name} needs a provider.`
          : `There is no watcher provider "${value.provider}".`,
        hint,
      );
    }
    const fitting =
      shape.anyOf.find((each) => each.type === kindOf(value)) ??
      (typeof value === "string" ? shape.anyOf.find((each) => each.type === "array") : undefined) ??
      (typeof value === "number" ? shape.anyOf.find((each) => each.type === "string") : undefined);
    return fitting ? walk(fitting, value, path, complain) : wrong();
  }
  if (shape.enum)
    return shape.enum.includes(value) ? value : wrong(undefined, suggest(String(value), shape.enum.map(String), ""));
  switch (shape.type) {
    case "object":
      return isTable(value) ? walkTable(shape, value, path, complain) : wrong();
    case "array": {
      const items = typeof value === "string" ? [value] : value;
      if (!Array.isArray(items))
        return wrong(undefined, name === "scenes" ? "A scene of your own is [scene.NAME]." : undefined);
      return items
        .map((item, index) => walk(shape.items ?? {}, item, [...path, index], complain))
        .filter((item) => item !== undefined);
    }
    case "boolean":
      return typeof value === "boolean" ? value : wrong();
    case "string": {
      if (!/^(?:string|number|boolean)$/.test(typeof value)) return wrong(undefined, 'Put it in "quotes".');
      const text = String(value);
      if (text.length < (shape.minLength ?? 0)) return complain(path, `${name} is empty.`, shape.description);
      return new RegExp(shape.pattern ?? "").test(text) ? text : wrong("a name", shape.description);
    }
    default: {
      const number = typeof value === "string" && /^\s*[-+]?\d+(?:\.\d+)?\s*$/.test(value) ? Number(value) : value;
      if (
        typeof number !== "number" ||
        !(shape.type === "integer" ? Number.isInteger(number) : Number.isFinite(number))
      )
        return wrong(undefined, shape.description);
      const { minimum = number, maximum = number } = shape;
      return number >= minimum && number <= maximum
        ? number
        : wrong(`a number from ${minimum} to ${maximum}`, shape.description);
    }
  }
}

function walkTable(shape: Shape, value: Table, path: KeyPath, complain: Complain): Table | undefined {
  const where = path.length > 0 ? `[${path.join(".")}]` : "The top of this file";
  const result: Table = {};
  for (const [key, item] of Object.entries(value)) {
    const inner = shapeOfKey(shape, key);
    if (key === "__proto__" || (shape.propertyNames && !new RegExp(shape.propertyNames.pattern).test(key))) {
      complain(
        [...path, key],
        `"${clip(key, 60)}" cannot be a name here.`,
        "Start with a letter, and use letters, digits, _ and -.",
      );
    } else if (!inner)
      complain(
        [...path, key],
        `${where} has no key "${clip(key, 60)}".`,
        suggest(key, Object.keys(shape.properties ?? {})),
      );
    else {
      const walked = walk(inner, item, [...path, key], complain);
      if (walked !== undefined) result[key] = walked;
    }
  }
  const missing = (shape.required ?? []).filter((key) => result[key] === undefined);
  for (const key of missing.filter((each) => value[each] === undefined)) {
    complain(path, `${where} needs the key "${key}".`, shape.properties?.[key]?.description);
  }
  return missing.length === 0 ? result : undefined;
}
