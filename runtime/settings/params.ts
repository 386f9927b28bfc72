import { fail, type SourceLocation } from "../base/problem.ts";

export type ParamValue = string | number | boolean | Array<string | number>;

export interface ParamSpec {
  default: ParamValue;
  min?: number;
  max?: number;
  description?: string;
  /** True if only tunable components declare the param. Each of them has its own default. */
  tunable?: boolean;
}

/** Converts `given` to the param's type, and fails if it is invalid. Text such as `"5"` or `"true"` is accepted. */
export function parseParamValue(name: string, spec: ParamSpec, given: unknown, place?: SourceLocation): ParamValue {
  const reject = (expected: string): never => {
    const hint = `Its default is ${JSON.stringify(spec.default)}.`;
    return fail("invalid-param", `params.${name} takes ${expected}, not ${JSON.stringify(given)}.`, hint, place);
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
  const { min, max } = spec;
  if (number >= (min ?? number) && number <= (max ?? number)) return number;
  if (min === undefined) return reject(`a number up to ${max}`);
  return reject(max === undefined ? `a number of at least ${min}` : `a number from ${min} to ${max}`);
}
