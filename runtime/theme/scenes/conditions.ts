// Pure functions that evaluate a scene's `when`.

import { dig, own } from "../../base/records.ts";
import { type AnyContext, readNumber } from "../logic/context.ts";
import type { Clause, Test } from "./scene.ts";

export interface Facts extends Pick<AnyContext, "data" | "json" | "params"> {
  /** Returns the minutes since midnight. */
  minute(): number;
  /** True if the input has no reading, and only has its default value. */
  lacks(input: string): boolean;
  /** True if the value has not arrived yet. This function is set only while some value is awaited. */
  awaits?(value: string): boolean;
}

/** Matches `*` patterns without a regular expression, which could be very slow on a long title. */
function matchesWildcard(pattern: string, text: string): boolean {
  const first = pattern.indexOf("*");
  if (first < 0) return pattern === text;
  const last = pattern.lastIndexOf("*");
  const end = text.length - (pattern.length - last - 1);
  if (end < first || !text.startsWith(pattern.slice(0, first)) || !text.endsWith(pattern.slice(last + 1))) return false;
  if (first === last) return true;
  let at = first;
  for (const piece of pattern.slice(first + 1, last).split("*")) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return at <= end;
}

export function passes(test: Test, text: string, unavailable = false): boolean {
  switch (test.kind) {
    case "is":
      return typeof test.value === "string"
        ? matchesWildcard(test.value, text)
        : !unavailable && readNumber(text) === test.value;
    case "between": {
      const number = unavailable ? undefined : readNumber(text);
      if (number === undefined) return false;
      return number > (test.above ?? Number.NEGATIVE_INFINITY) && number < (test.below ?? Number.POSITIVE_INFINITY);
    }
    case "time": {
      const [begun, ended] = [Number(text) >= test.from, Number(text) >= test.to];
      return test.from < test.to ? begun && !ended : begun || !ended;
    }
    case "any":
      return test.tests.some((each) => passes(each, text, unavailable));
    case "all":
      return test.tests.every((each) => passes(each, text, unavailable));
    case "not":
      return !passes(test.test, text, unavailable);
  }
}

export function readingOf({ source, name, fields }: Clause, facts: Facts): string {
  if (source === "clock") return String(facts.minute());
  if (source === "param") return String(own(facts.params, name) ?? "");
  if (!fields) return own(facts.data, name) ?? "";
  const value = dig(facts.json, [name, ...fields]) ?? "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export function isLacking({ source, name }: Clause, facts: Facts): boolean {
  return source === "value" && facts.lacks(name);
}

export function isMet(clause: Clause, facts: Facts): boolean {
  return passes(clause.test, readingOf(clause, facts), isLacking(clause, facts));
}

export function holds(when: readonly Clause[][], facts: Facts): boolean {
  return when.some((clauses) => clauses.every((clause) => isMet(clause, facts)));
}

export function isUndecided(when: readonly Clause[][], { awaits }: Facts): boolean {
  return awaits !== undefined && when.flat().some(({ source, name }) => source === "value" && awaits(name));
}

/** Returns the minutes of the day at which a test's result may change. */
export function turningPoints(test: Test): number[] {
  if (test.kind === "time") return [test.from, test.to];
  if (test.kind === "not") return turningPoints(test.test);
  return "tests" in test ? test.tests.flatMap(turningPoints) : [];
}

/** Converts `22:30` to minutes since midnight. Returns undefined if the text is not a time of day. */
export function parseTimeOfDay(text: string): number | undefined {
  const found = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text === "24:00" ? "0:00" : text);
  return found ? Number(found[1]) * 60 + Number(found[2]) : undefined;
}
