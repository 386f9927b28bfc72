// Pure functions that evaluate a scene's `when`.

import { getNested, getOwn } from "../../base/object-helpers.ts";
import { parseFirstNumber, type UntypedContext } from "../logic/context.ts";
import type { ConditionClause, ConditionTest } from "./types.ts";

export interface ConditionFacts extends Pick<UntypedContext, "data" | "json" | "params"> {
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

export function passesTest(test: ConditionTest, text: string, unavailable = false): boolean {
  switch (test.kind) {
    case "is":
      return typeof test.value === "string"
        ? matchesWildcard(test.value, text)
        : !unavailable && parseFirstNumber(text) === test.value;
    case "between": {
      const number = unavailable ? undefined : parseFirstNumber(text);
      if (number === undefined) return false;
      return number > (test.above ?? Number.NEGATIVE_INFINITY) && number < (test.below ?? Number.POSITIVE_INFINITY);
    }
    case "time": {
      const [begun, ended] = [Number(text) >= test.from, Number(text) >= test.to];
      return test.from < test.to ? begun && !ended : begun || !ended;
    }
    case "any":
      return test.tests.some((each) => passesTest(each, text, unavailable));
    case "all":
      return test.tests.every((each) => passesTest(each, text, unavailable));
    case "not":
      return !passesTest(test.test, text, unavailable);
  }
}

export function testedValueOf({ source, name, fields }: ConditionClause, facts: ConditionFacts): string {
  if (source === "clock") return String(facts.minute());
  if (source === "param") return String(getOwn(facts.params, name) ?? "");
  if (!fields) return getOwn(facts.data, name) ?? "";
  const value = getNested(facts.json, [name, ...fields]) ?? "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export function isInputUnavailable({ source, name }: ConditionClause, facts: ConditionFacts): boolean {
  return source === "value" && facts.lacks(name);
}

export function isClauseMet(clause: ConditionClause, facts: ConditionFacts): boolean {
  return passesTest(clause.test, testedValueOf(clause, facts), isInputUnavailable(clause, facts));
}

export function isConditionMet(when: readonly ConditionClause[][], facts: ConditionFacts): boolean {
  return when.some((clauses) => clauses.every((clause) => isClauseMet(clause, facts)));
}

export function isWaitingForInput(when: readonly ConditionClause[][], { awaits }: ConditionFacts): boolean {
  return awaits !== undefined && when.flat().some(({ source, name }) => source === "value" && awaits(name));
}

export function leafTestsOf(test: ConditionTest): ConditionTest[] {
  if (test.kind === "not") return leafTestsOf(test.test);
  return "tests" in test ? test.tests.flatMap(leafTestsOf) : [test];
}

/** Returns the minutes of the day at which a test's result may change. */
export function timeBoundaries(test: ConditionTest): number[] {
  return leafTestsOf(test).flatMap((leaf) => (leaf.kind === "time" ? [leaf.from, leaf.to] : []));
}

/** Converts `22:30` to minutes since midnight. Returns undefined if the text is not a time of day. */
export function parseTimeOfDay(text: string): number | undefined {
  const found = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text === "24:00" ? "0:00" : text);
  return found ? Number(found[1]) * 60 + Number(found[2]) : undefined;
}
