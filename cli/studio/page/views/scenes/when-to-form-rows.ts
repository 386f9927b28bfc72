// Converts a scene's `when` to the rows of a form, and back. A test that no row can show is kept unchanged.

import type { SceneEditorItem, Table } from "../../../protocol.ts";

export type Comparison = "is" | "not" | "above" | "below" | "between" | "time" | "other";

export interface Condition {
  subject: string;
  comparison: Comparison;
  /** For `is` and `not`: the alternatives. For `between` and `time`: the two ends. For `other`: the test itself. */
  values: unknown[];
}

export const TIME_SUBJECT = "time";

function isPlain(value: unknown): boolean {
  return [value].flat().every((each) => typeof each !== "object");
}

function conditionOf(subject: string, test: unknown): Condition {
  if (isPlain(test)) return { subject, comparison: "is", values: [test].flat() };
  const { above, below, from, to, not } = Object(test);
  // A time that was written as a TOML time has seconds.
  const toClock = (time: unknown): string =>
    String(time)
      .replace(/^(\d\d:\d\d):.*/, "$1")
      .padStart(5, "0");
  const forms: Record<string, [Comparison, unknown[]] | false> = {
    above: ["above", [above]],
    below: ["below", [below]],
    "above below": ["between", [above, below]],
    "from to": ["time", [from, to].map(toClock)],
    not: isPlain(not) && ["not", [not].flat()],
  };
  const form = forms[Object.keys(Object(test)).sort().join(" ")];
  const [comparison, values] = Array.isArray(form) ? form : (["other", [test]] as [Comparison, unknown[]]);
  return { subject, comparison, values };
}

/** The scene is on if all conditions of any one group are true. */
export function parseConditionGroups(when: unknown): Condition[][] {
  const conditions = ([key, test]: [string, unknown]): Condition[] =>
    key === "params"
      ? Object.entries(Object(test)).map(([name, each]) => conditionOf(`params.${name}`, each))
      : [conditionOf(key, test)];
  return [when ?? []].flat().map((table) => Object.entries(table as Table).flatMap(conditions));
}

function testOf({ comparison, values }: Condition): unknown {
  const [first, second] = values;
  const any = values.length === 1 ? first : values;
  const tests: Record<Comparison, unknown> = {
    is: any,
    not: { not: any },
    above: { above: first },
    below: { below: first },
    between: { above: first, below: second },
    time: { from: first, to: second },
    other: first,
  };
  return tests[comparison];
}

/** With `replaces`, the result is a list, because a table would be merged key by key with the file's own `when`. */
export function conditionGroupsToWhen(groups: readonly Condition[][], replaces: boolean): unknown {
  const tables = groups.map((group) => Object.fromEntries(group.map((each) => [each.subject, testOf(each)])));
  return tables.length > 1 || (replaces && tables.length > 0) ? tables : tables[0];
}

/** Returns a sensible initial condition for a subject. */
export function newCondition(subject: string, choice: SceneEditorItem | undefined, comparison?: Comparison): Condition {
  if (!choice) return { subject, comparison: "time", values: ["22:00", "06:00"] };
  const { control, start } = choice;
  if (control.kind === "switch") return { subject, comparison: "is", values: [true] };
  if (control.kind !== "number") {
    const first = control.kind === "choice" ? control.choices[0]?.[0] : start;
    return { subject, comparison: comparison ?? (first === "" ? "not" : "is"), values: [first] };
  }
  const [low, high] = control.span ?? [0, 100];
  const at = (share: number): number => Number((low + (high - low) * share).toFixed(control.step < 1 ? 2 : 0));
  const chosen = comparison ?? (Number(start) > at(0.5) ? "below" : "above");
  const values: Partial<Record<Comparison, number[]>> = { below: [at(0.2)], between: [at(0.2), at(0.8)] };
  return { subject, comparison: chosen, values: values[chosen] ?? [at(0.8)] };
}
