// Pure functions that decide which scenes are on. Times are in ms, on a clock that keeps running during suspend.

import { getOwn } from "../../base/object-helpers.ts";
import { type ConditionFacts, isConditionMet, isWaitingForInput } from "./conditions.ts";
import type { Scene } from "./types.ts";

/** A scene's state, ignoring any manual hold. */
export interface OnOffState {
  readonly on: boolean;
  /** If the condition disagrees with `on`, the time at which the scene switches. */
  readonly due?: number;
}

/** One phase for each scene, in the same order. */
export type OnOffStates = readonly OnOffState[];
/** The scenes that the user has forced on or off, by name. */
export type ForcedScenes = Readonly<Record<string, boolean>>;

type Timed = Pick<Scene, "name" | "when" | "after" | "linger">;

const ON: OnOffState = { on: true };
const OFF: OnOffState = { on: false };

function nextPhase({ after, linger }: Timed, phase: OnOffState, conditionMet: boolean, now: number): OnOffState {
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
export function nextOnOffStates(
  scenes: readonly Timed[],
  phases: OnOffStates,
  facts: ConditionFacts,
  now: number,
): OnOffStates {
  const advanced = scenes.map((scene, at) => {
    const phase = phases[at] ?? OFF;
    const conditionMet = isWaitingForInput(scene.when, facts) ? phase.on : isConditionMet(scene.when, facts);
    return nextPhase(scene, phase, conditionMet, now);
  });
  return advanced.every((phase, at) => phase === phases[at]) ? phases : advanced;
}

export function activeScenes<Kind extends Timed>(
  scenes: readonly Kind[],
  phases: OnOffStates,
  overrides: ForcedScenes,
): Kind[] {
  return scenes.filter(({ name }, at) => getOwn(overrides, name) ?? phases[at]?.on);
}

/** Returns the time at which the next delay expires. */
export function nextSwitchTime(phases: OnOffStates): number | undefined {
  const times = phases.flatMap(({ due }) => due ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}
