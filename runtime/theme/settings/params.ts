import { fail, type Place } from "../../base/problem.ts";

export type ParamValue = string | number | boolean | Array<string | number>;

export interface ParamSpec {
  default: ParamValue;
  min?: number;
  max?: number;
  description?: string;
  /** Declared only by tunable components, each of which has its own default. */
  tunable?: boolean;
}

/** `given` as a value of the param's own type. Text that spells one is taken as it. */
export function acceptParam(name: string, spec: ParamSpec, given: unknown, place?: Place): ParamValue {
  const wrong = (what: string): never => {
    const hint = `Its default is ${JSON.stringify(spec.default)}.`;
    return fail("invalid-param", `params.${name} takes ${what}, not ${JSON.stringify(given)}.`, hint, place);
  };
  const scalar = (value: unknown): value is string | number => typeof value === "string" || Number.isFinite(value);
  if (Array.isArray(spec.default)) {
    const numbers = spec.default.length > 0 && spec.default.every((item) => typeof item === "number");
    if (Array.isArray(given) && given.every(numbers ? Number.isFinite : scalar))
      return numbers ? given : given.map(String);
    return wrong(numbers ? "a list of numbers" : "a list");
  }
  if (typeof spec.default === "string")
    return scalar(given) || typeof given === "boolean" ? String(given) : wrong("text");
  if (typeof spec.default === "boolean") {
    if (given === true || given === "true") return true;
    return given === false || given === "false" ? false : wrong("true or false");
  }
  const number = typeof given === "string" && /^\s*[-+]?(?:\d+\.?\d*|\.\d+)\s*$/.test(given) ? Number(given) : given;
  if (typeof number !== "number" || !Number.isFinite(number)) return wrong("a number");
  const { min, max } = spec;
  if (number >= (min ?? number) && number <= (max ?? number)) return number;
  if (min === undefined) return wrong(`a number up to ${max}`);
  return wrong(max === undefined ? `a number of at least ${min}` : `a number from ${min} to ${max}`);
}
