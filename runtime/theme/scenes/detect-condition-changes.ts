// Detects whether any scene's test has changed its result. Most events change none, so the scenes can be skipped.

import { type ConditionFacts, isInputUnavailable, passesTest, testedValueOf } from "./conditions.ts";
import type { ConditionClause, Scene } from "./types.ts";

/** One value, the clauses that test it, and their last results. */
interface TestedValue {
  clauses: ConditionClause[];
  text?: string;
  lacking?: boolean;
  met: boolean[];
}

export class ClauseChangeDetector {
  private readonly values: TestedValue[];

  constructor(scenes: ReadonlyArray<Pick<Scene, "when">>) {
    const clauses = scenes.flatMap(({ when }) => when.flat());
    const groups = Map.groupBy(clauses, ({ source, name, fields = [] }) => [source, name, ...fields].join(" "));
    this.values = [...groups.values()].map((each) => ({ clauses: each, met: [] }));
  }

  /** Returns true if any result has changed since the last call. */
  hasChanged(facts: ConditionFacts): boolean {
    let changed = false;
    for (const value of this.values) {
      const { clauses, met } = value;
      const text = testedValueOf(clauses[0] as ConditionClause, facts);
      const lacking = isInputUnavailable(clauses[0] as ConditionClause, facts);
      if (text === value.text && lacking === value.lacking) continue;
      const now = clauses.map(({ test }) => passesTest(test, text, lacking));
      changed ||= !Bun.deepEquals(now, met);
      Object.assign(value, { text, lacking, met: now });
    }
    return changed;
  }
}
