// Pure functions that decide which scenes are on. Times are in ms, on a clock that keeps running during suspend.

import { getOwn } from "../../base/records.ts";
import { type ConditionFacts, isConditionMet, isWaitingForInput } from "./conditions.ts";
import type { Scene } from "./types.ts";

/** A scene's state, ignoring any manual hold. */
export interface Phase {
  readonly on: boolean;
  /** If the condition disagrees with `on`, the time at which the scene switches. */
  readonly due?: number;
}

/** One phase for each scene, in the same order. */
export type Phases = readonly Phase[];
/** The scenes that the user has forced on or off, by name. */
export type SceneOverrides = Readonly<Record<string, boolean>>;

type Timed = Pick<Scene, "name" | "when" | "after" | "linger">;

const ON: Phase = { on: true };
const OFF: Phase = { on: false };

function nextPhase({ after, linger }: Timed, phase: Phase, conditionMet: boolean, now: number): Phase {
  // A delay that has expired is applied before the new facts, however late this call is.
  const expired = phase.due !== undefined && phase.due <= now;
  const on = phase.on !== expired;
  const delay = on ? linger : after;
  if (conditionMet === on) return on ? ON : OFF;
  if (phase.due !== undefined && !expired) return phase;
  if (delay > 0) return { on, due: now + delay };
  return conditionMet ? ON : OFF;
}

/** Returns the same list if nothing has changed. A scene with no phase starts off. */
export function advancePhases(scenes: readonly Timed[], phases: Phases, facts: ConditionFacts, now: number): Phases {
  const advanced = scenes.map((scene, at) => {
    const phase = phases[at] ?? OFF;
    const conditionMet = isWaitingForInput(scene.when, facts) ? phase.on : isConditionMet(scene.when, facts);
    return nextPhase(scene, phase, conditionMet, now);
  });
  return advanced.every((phase, at) => phase === phases[at]) ? phases : advanced;
}

export function activeScenes<Kind extends Timed>(
  scenes: readonly Kind[],
  phases: Phases,
  overrides: SceneOverrides,
): Kind[] {
  return scenes.filter(({ name }, at) => getOwn(overrides, name) ?? phases[at]?.on);
}

/** Returns the time at which the next delay expires. */
export function nextSwitchTime(phases: Phases): number | undefined {
  const times = phases.flatMap(({ due }) => due ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}
