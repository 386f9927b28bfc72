// Describes each scene's state for `status` and `scene`.

import { clip } from "../../base/problem.ts";
import { own } from "../../base/records.ts";
import { type Facts, isLacking, isMet, readingOf } from "./conditions.ts";
import type { Clause } from "./scene.ts";
import type { Scenes } from "./scenes.ts";

export interface SceneState {
  name: string;
  on: boolean;
  /** Set if the user has forced the scene on or off. */
  held: "on" | "off" | null;
  /** Milliseconds until its `after` or `linger` delay ends. */
  turns_in: number | null;
  /** If the condition is not met, the failing tests of each `when` table. */
  waits_for: string[];
}

function describeUnmet(clause: Clause, facts: Facts): string {
  if (clause.source === "clock") return clause.text;
  const now = isLacking(clause, facts) ? "unavailable" : JSON.stringify(clip(readingOf(clause, facts), 40));
  return `${clause.text} (it is ${now})`;
}

export function holdWord(hold: boolean | undefined): SceneState["held"] {
  if (hold === undefined) return null;
  return hold ? "on" : "off";
}

export function statesOf({ all, phases, held, facts }: Scenes, now: number): SceneState[] {
  return all.map(({ name, when }, at) => {
    const { on = false, due } = phases[at] ?? {};
    const hold = own(held, name);
    const failing = when.map((clauses) =>
      clauses.flatMap((each) => (!facts || isMet(each, facts) ? [] : describeUnmet(each, facts))),
    );
    return {
      name,
      on: hold ?? on,
      held: holdWord(hold),
      turns_in: due === undefined ? null : Math.max(Math.round(due - now), 0),
      waits_for: failing.every((tests) => tests.length > 0) ? failing.map((tests) => tests.join(" and ")) : [],
    };
  });
}
