// A theme's params: their specs, and the check of a value against its spec.

import { suggest } from "../base/did-you-mean.ts";
import { asTable, getOwn, mapValues, withoutUndefined } from "../base/object-helpers.ts";
import { ROLES } from "../base/palette-roles.ts";
import { catchProblems, error, fail, type Problem } from "../base/problem.ts";
import type { TomlFile } from "../languages/parse-toml.ts";

export type ParamValue = string | number | boolean | Array<string | number>;

export interface ParamSpec {
  default: ParamValue;
  min?: number;
  max?: number;
  description?: string;
  /** True if only tunable components declare the param. Each of them has its own default. */
  tunable?: boolean;
  /** Set for the param of a built-in app. Its numbers are whole. `off` means that the profile does not theme that app. */
  app?: "on" | "off";
}

export type ParamSpecs = Readonly<Record<string, ParamSpec>>;
export type Params = Readonly<Record<string, ParamValue>>;

export function defaultParams(specs: ParamSpecs): Params {
  return withoutUndefined(mapValues(specs, (spec) => (spec.tunable ? undefined : spec.default)));
}

/** Returns the params of one layer that fit their specs, and adds a problem for each of the others. */
export function validParamsOf(layer: TomlFile & { kind: string }, specs: ParamSpecs, problems: Problem[]): Params {
  const values = mapValues(asTable(layer.table.params), (given, name) => {
    const spec = getOwn(specs, name);
    const found: Problem[] = [];
    // A layer for all themes may have the params of other themes.
    if (!spec && layer.kind !== "config" && layer.kind !== "stored-all") found.push(unknownParamError(name, specs));
    const value = spec && catchProblems(found, () => parseParamValue(name, spec, given));
    // A value that suits another theme, or an earlier version of this one, must not stop a build.
    const isFatal = layer.kind === "scene" || (layer.kind === "profile" && !spec?.app);
    const hint = layer.kind.startsWith("stored")
      ? "It is ignored. `hypricer config reset` removes it."
      : "It is ignored.";
    for (const problem of found)
      problems.push({
        ...problem,
        ...layer.place(["params", name]),
        ...(isFatal ? {} : { severity: "warning", hint }),
      });
    return value;
  });
  return withoutUndefined(values);
}

export function unknownParamError(name: string, specs: ParamSpecs): Problem {
  const hint = misplacedKeyHint(name) ?? suggest(name, Object.keys(specs));
  return error("unknown-param", `The theme has no param "${name}".`, hint);
}

/** Converts `given` to the param's type, and fails if it is invalid. Text such as `"5"` or `"true"` is accepted. */
export function parseParamValue(name: string, spec: ParamSpec, given: unknown): ParamValue {
  const reject = (expected: string): never => {
    const hint = `Its default is ${JSON.stringify(spec.default)}.`;
    return fail("invalid-param", `params.${name} takes ${expected}, not ${JSON.stringify(given)}.`, hint);
  };
  const scalar = (value: unknown): value is string | number => typeof value === "string" || Number.isFinite(value);
  if (Array.isArray(spec.default)) {
    const numbers = spec.default.length > 0 && spec.default.every((item) => typeof item === "number");
    if (Array.isArray(given) && given.every(numbers ? Number.isFinite : scalar))
      return numbers ? given : given.map(String);
    return reject(numbers ? "a list of numbers" : "a list");
  }
  if (typeof spec.default === "string")
    return scalar(given) || typeof given === "boolean" ? String(given) : reject("text");
  if (typeof spec.default === "boolean") {
    if (given === true || given === "true") return true;
    return given === false || given === "false" ? false : reject("true or false");
  }
  const number = typeof given === "string" && /^\s*[-+]?(?:\d+\.?\d*|\.\d+)\s*$/.test(given) ? Number(given) : given;
  if (typeof number !== "number" || !Number.isFinite(number)) return reject("a number");
  if (spec.app && !Number.isInteger(number)) return reject("a whole number");
  const { min, max } = spec;
  if (number >= (min ?? number) && number <= (max ?? number)) return number;
  if (min === undefined) return reject(`a number up to ${max}`);
  return reject(max === undefined ? `a number of at least ${min}` : `a number from ${min} to ${max}`);
}

/** Returns a hint if a key under [params] probably belongs elsewhere. In TOML, a table takes every key below it. */
export function misplacedKeyHint(name: string): string | undefined {
  const top = ["apps", "scenes", "inputs", "extends", "imports", "base_theme", "description"];
  const meant = top.find((key) => key === name || key === `${name}s`);
  if (meant) return `Did you mean the top-level key ${meant}? Move the line above the first [table].`;
  return ROLES.includes(name) && name !== "border"
    ? "Did you mean the palette role? Move the line under [palette]."
    : undefined;
}
