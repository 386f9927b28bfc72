// `scene`: reports the state of scenes, and holds a scene on or off.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { readyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { heldScenes } from "../../../runtime/settings/runtime-toml.ts";
import { applyChanges, type SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { editStored } from "../../../runtime/settings/write-runtime-toml.ts";
import { formatSceneOverride, type SceneStatus } from "../../../runtime/theme/scenes/scene-status.ts";
import { applyStored, type ChangeResult } from "../settings/apply-stored.ts";
import { ProfileToChange } from "./profile-to-change.ts";

export const SCENE_ACTIONS = ["on", "off", "toggle", "auto"] as const;

export interface SceneOverrideResult extends ChangeResult {
  scene: SceneStatus;
}

/** With no daemon, only the scenes that are held on count as on. */
async function plannedStates(target: ProfileToChange): Promise<SceneStatus[]> {
  const holds = heldScenes(target.stored);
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
    fail(
      "unknown-scene",
      message,
      `To use the built-in scene, add scenes = ["${name}"] to config.toml or the profile.`,
    );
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
    const stale = how === "auto" && Object.hasOwn(target.stored.holds, name);
    if (!found && !stale) failUnknownScene(await target.plan(), name);
    const hold = { on: true, off: false, toggle: !found?.on, auto: undefined }[how];
    const changes: SettingChange[] = [{ scope: "holds", path: [name], value: hold }];
    await editStored(root, profile, (stored) => applyChanges(stored, changes));
    // If only the files have the scene, the daemon is built again.
    const isNew = status && found && !status.scene_states?.includes(found);
    const request = { profile, changes, daemon: isNew ? "keep" : undefined, setsWallpaper: false } as const;
    const changed: ChangeResult = status
      ? await applyStored(root, request, status)
      : { profile, applies: "next run", warnings: [] };
    const now = await find(await ProfileToChange.find(root, profile), name);
    const scene = now ?? { name, on: false, held: null, turns_in: null, waits_for: [] };
    return { ...changed, applies: found ? changed.applies : "now", scene };
  });
}
