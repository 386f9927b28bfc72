// `scene`: reports the state of scenes, and holds a scene on or off.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { readyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { storeSceneOverride } from "../../../runtime/settings/runtime-toml.ts";
import { readRuntimeToml, storedSceneOverrides } from "../../../runtime/settings/settings-files.ts";
import { formatSceneOverride, type SceneStatus } from "../../../runtime/theme/scenes/scene-status.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { type ChangeResult, ProfileToChange } from "./profile-to-change.ts";

export const SCENE_ACTIONS = ["on", "off", "toggle", "auto"] as const;

export interface SceneOverrideResult extends ChangeResult {
  scene: SceneStatus;
}

/** With no daemon, only the scenes that are held on count as on. */
async function plannedStates(target: ProfileToChange): Promise<SceneStatus[]> {
  const holds = storedSceneOverrides(readRuntimeToml(target.root), target.profile);
  return (await target.plan()).data.scenes.map(({ name }) => {
    const hold = getOwn(holds, name);
    return { name, on: hold === true, held: formatSceneOverride(hold), turns_in: null, waits_for: [] };
  });
}

export async function sceneStates(
  root: string,
  named?: string,
): Promise<{ profile: string; running: boolean; scenes: SceneStatus[] }> {
  const target = await ProfileToChange.find(root, named);
  const live = target.status?.scene_states;
  return { profile: target.profile, running: live !== undefined, scenes: live ?? (await plannedStates(target)) };
}

export function failUnknownScene(plan: Plan, name: string): never {
  const message = `The profile ${plan.data.profile} has no scene "${name}".`;
  if (getOwn(plan.sceneTables, name)) fail("unknown-scene", message, "It is switched off, with enabled = false.");
  if (getOwn(readyScenes(), name))
    fail("unknown-scene", message, `To use the built-in scene, add scenes = ["${name}"] to the profile.`);
  const names = plan.data.scenes.map((scene) => scene.name);
  const hint = names.length > 0 ? suggest(name, names) : "It has none. `hypricer list scenes` shows the built-in ones.";
  fail("unknown-scene", message, hint);
}

export async function sceneState(root: string, named: string | undefined, name: string): Promise<SceneStatus> {
  const target = await ProfileToChange.find(root, named);
  return (await find(target, name)) ?? failUnknownScene(await target.plan(), name);
}

/** The files may define a scene that the running daemon does not have yet. */
async function find(target: ProfileToChange, name: string): Promise<SceneStatus | undefined> {
  const isIt = (state: SceneStatus): boolean => state.name === name;
  return target.status?.scene_states?.find(isIt) ?? (await plannedStates(target)).find(isIt);
}

export function holdScene(
  root: string,
  named: string | undefined,
  name: string,
  how: (typeof SCENE_ACTIONS)[number],
): Promise<SceneOverrideResult> {
  return ProfileToChange.withLock(root, named, async (target) => {
    const { profile, status } = target;
    const found = await find(target, name);
    // A hold can be released even if its scene no longer exists.
    const stale = how === "auto" && Object.hasOwn(storedSceneOverrides(readRuntimeToml(root), profile), name);
    if (!found && !stale) failUnknownScene(await target.plan(), name);
    const hold = { on: true, off: false, toggle: !found?.on, auto: undefined }[how];
    await storeSceneOverride(root, profile, name, hold);
    const { warnings } = await target.apply("palette");
    const live =
      status &&
      (await askDaemonIfRunning<Status>(root, { command: "status" }))?.scene_states?.find((each) => each.name === name);
    if (live) return { profile, applies: "now", scene: live, warnings };
    const gone: SceneStatus = { name, on: false, held: null, turns_in: null, waits_for: [] };
    const scene = (await find(target, name)) ?? gone;
    if (!found) return { profile, applies: "now", scene, warnings };
    return { profile, applies: status ? "rebuild" : "next run", scene, warnings };
  });
}
