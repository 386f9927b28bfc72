// Describes each scene's state for `status` and `scene`.

import { getOwn } from "../../base/object-helpers.ts";
import { truncate } from "../../base/problem.ts";
import { type ConditionFacts, isClauseMet, isInputUnavailable, testedValueOf } from "./conditions.ts";
import type { SceneTracker } from "./scene-tracker.ts";
import type { ConditionClause } from "./types.ts";

export interface SceneStatus {
  name: string;
  on: boolean;
  /** Set if the user has forced the scene on or off. */
  held: "on" | "off" | null;
  /** Milliseconds until its `after` or `linger` delay ends. */
  turns_in: number | null;
  /** If the condition is not met, the failing tests of each `when` table. */
  waits_for: string[];
}

function describeUnmet(clause: ConditionClause, facts: ConditionFacts): string {
  if (clause.source === "clock") return clause.text;
  const now = isInputUnavailable(clause, facts)
    ? "unavailable"
    : JSON.stringify(truncate(testedValueOf(clause, facts), 40));
  return `${clause.text} (it is ${now})`;
}

export function formatSceneOverride(hold: boolean | undefined): SceneStatus["held"] {
  if (hold === undefined) return null;
  return hold ? "on" : "off";
}

export function sceneStatuses({ all, phases, held, facts }: SceneTracker, now: number): SceneStatus[] {
  return all.map(({ name, when }, at) => {
    const { on = false, due } = phases[at] ?? {};
    const hold = getOwn(held, name);
    const failing = when.map((clauses) =>
      clauses.flatMap((each) => (!facts || isClauseMet(each, facts) ? [] : describeUnmet(each, facts))),
    );
    return {
      name,
      on: hold ?? on,
      held: formatSceneOverride(hold),
      turns_in: due === undefined ? null : Math.max(Math.round(due - now), 0),
      waits_for: failing.every((tests) => tests.length > 0) ? failing.map((tests) => tests.join(" and ")) : [],
    };
  });
}
