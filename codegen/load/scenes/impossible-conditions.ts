// Uses the possible values of an input or param to find scene conditions that can never be true.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import type { ParamSpec } from "../../../runtime/settings/params.ts";
import { leafTestsOf, passesTest } from "../../../runtime/theme/scenes/conditions.ts";
import type { ConditionTest } from "../../../runtime/theme/scenes/types.ts";
import { type IntegerRange, isBuiltInFreeText, numberRangeOf, possibleValuesOf } from "../possible-input-values.ts";
import type { InputEntry } from "../registry.ts";

/** The possible values of an input or param. With no field set, any value is possible. */
export interface PossibleValues {
  choices?: string[];
  range?: IntegerRange & { whole: boolean };
  /** True if a number in a condition is compared as text. */
  text?: boolean;
}

export function possibleInputValues(entry: InputEntry): PossibleValues {
  const range = numberRangeOf(entry);
  return {
    choices: possibleValuesOf(entry),
    range: range && { ...range, whole: true },
    text: isBuiltInFreeText(entry),
  };
}

export function possibleParamValues({ default: value, min, max }: ParamSpec): PossibleValues {
  if (typeof value === "boolean") return { choices: ["true", "false"] };
  if (typeof value !== "number") return { text: true };
  return { range: { min: min ?? Number.NEGATIVE_INFINITY, max: max ?? Number.POSITIVE_INFINITY, whole: false } };
}

/** Returns values of which one passes the test if any value can. Returns undefined if that cannot be decided. */
function samples(test: ConditionTest, { choices, range }: PossibleValues): string[] | undefined {
  if (choices) return choices;
  const leaves = leafTestsOf(test);
  if (leaves.some(({ kind }) => kind === "time")) return Array.from({ length: 1440 }, (_, minute) => String(minute));
  const texts = leaves.flatMap((leaf) => (leaf.kind === "is" && typeof leaf.value === "string" ? leaf.value : []));
  const patterns = texts.filter((text) => text.includes("*"));
  if (patterns.some((pattern) => /[^*]/.test(pattern) && (!range || /^[-\d.*]+$/.test(pattern)))) return undefined;
  const { min = 0, max = 0 } = range ?? {};
  const bounds = leaves.flatMap((leaf) => {
    if (leaf.kind === "between") return [leaf.above, leaf.below];
    return leaf.kind === "is" && typeof leaf.value === "number" ? leaf.value : [];
  });
  const marks = [0, min, max, ...bounds].filter((mark): mark is number => Number.isFinite(mark)).sort((a, b) => a - b);
  const near = marks.flatMap((mark, at) => [mark - 1, mark, mark + 1, (mark + (marks[at + 1] ?? mark)) / 2]);
  if (!range) return [...near.map(String), ...texts, "", "\0"];
  const numbers = range.whole ? near.flatMap((each) => [Math.floor(each), Math.ceil(each)]) : near;
  // An input is empty if the machine lacks the hardware.
  return [...numbers.filter((each) => each >= min && each <= max).map(String), ...(range.whole ? [""] : [])];
}

function hintFor(test: ConditionTest, { choices, range }: PossibleValues, name: string): string {
  if (test.kind === "between" && test.above !== undefined && test.above >= (test.below ?? Number.POSITIVE_INFINITY))
    return "To match low or high values, write a list: [{ below = 10 }, { above = 90 }].";
  if (choices) return suggest(test.kind === "is" ? String(test.value) : "", choices.filter(Boolean));
  if (!range) return "No value passes this test.";
  const ends = [Number.isFinite(range.min) && `from ${range.min}`, Number.isFinite(range.max) && `up to ${range.max}`];
  return `${[`${name} is a ${range.whole ? "whole " : ""}number`, ...ends.filter(Boolean)].join(" ")}.`;
}

/** Explains why a test can never pass, or why a part of it cannot, such as a misspelt word in a list. */
export function whyNeverTrue(
  test: ConditionTest,
  domain: PossibleValues,
  name: string,
): { message: string; hint: string } | undefined {
  const never = (each: ConditionTest): boolean =>
    samples(each, domain)?.some((value) => passesTest(each, value)) === false;
  const leaf = leafTestsOf(test).find(never);
  if (never(test)) return { message: "can never be true.", hint: hintFor(leaf ?? test, domain, name) };
  return leaf && { message: `includes a value that ${name} never has.`, hint: hintFor(leaf, domain, name) };
}
