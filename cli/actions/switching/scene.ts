// `scene`: reports the state of scenes, and holds a scene on or off.

import type { Plan } from "../../../codegen/load/plan.ts";
import { readyScenes } from "../../../codegen/load/scenes/library.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { holdWord, type SceneState } from "../../../runtime/theme/scenes/states.ts";
import { readStored, storedHolds } from "../../../runtime/theme/settings/layers.ts";
import { tryAsk } from "../daemon/client.ts";
import { storeHold } from "../settings/stored-file.ts";
import { type Changed, Target } from "./target.ts";

export const HOLDS = ["on", "off", "toggle", "auto"] as const;

export interface Held extends Changed {
  scene: SceneState;
}

/** With no daemon, only the scenes that are held on count as on. */
async function plannedStates(target: Target): Promise<SceneState[]> {
  const holds = storedHolds(readStored(target.root), target.profile);
  return (await target.plan()).data.scenes.map(({ name }) => {
    const hold = own(holds, name);
    return { name, on: hold === true, held: holdWord(hold), turns_in: null, waits_for: [] };
  });
}

export async function sceneStates(
  root: string,
  named?: string,
): Promise<{ profile: string; running: boolean; scenes: SceneState[] }> {
  const target = await Target.find(root, named);
  const live = target.status?.scene_states;
  return { profile: target.profile, running: live !== undefined, scenes: live ?? (await plannedStates(target)) };
}

export function noSuchScene(plan: Plan, name: string): never {
  const message = `The profile ${plan.data.profile} has no scene "${name}".`;
  if (own(plan.sceneTables, name)) fail("unknown-scene", message, "It is switched off, with enabled = false.");
  if (own(readyScenes(), name))
    fail("unknown-scene", message, `To use the ready scene, add scenes = ["${name}"] to the profile.`);
  const names = plan.data.scenes.map((scene) => scene.name);
  const hint = names.length > 0 ? suggest(name, names) : "It has none. `hypricer list scenes` shows the ready ones.";
  fail("unknown-scene", message, hint);
}

export async function sceneState(root: string, named: string | undefined, name: string): Promise<SceneState> {
  const target = await Target.find(root, named);
  return (await find(target, name)) ?? noSuchScene(await target.plan(), name);
}

/** The files may define a scene that the running daemon does not have yet. */
async function find(target: Target, name: string): Promise<SceneState | undefined> {
  const isIt = (state: SceneState): boolean => state.name === name;
  return target.status?.scene_states?.find(isIt) ?? (await plannedStates(target)).find(isIt);
}

export function holdScene(
  root: string,
  named: string | undefined,
  name: string,
  how: (typeof HOLDS)[number],
): Promise<Held> {
  return Target.alone(root, named, async (target) => {
    const { profile, status } = target;
    const found = await find(target, name);
    // A hold can be released even if its scene no longer exists.
    const stale = how === "auto" && Object.hasOwn(storedHolds(readStored(root), profile), name);
    if (!found && !stale) noSuchScene(await target.plan(), name);
    const hold = { on: true, off: false, toggle: !found?.on, auto: undefined }[how];
    await storeHold(root, profile, name, hold);
    const { warnings } = await target.apply("palette");
    const live =
      status && (await tryAsk<Status>(root, { command: "status" }))?.scene_states?.find((each) => each.name === name);
    if (live) return { profile, applies: "now", scene: live, warnings };
    const gone: SceneState = { name, on: false, held: null, turns_in: null, waits_for: [] };
    const scene = (await find(target, name)) ?? gone;
    if (!found) return { profile, applies: "now", scene, warnings };
    return { profile, applies: status ? "rebuild" : "next run", scene, warnings };
  });
}
