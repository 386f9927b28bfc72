// Getting, setting and resetting a profile's settings, and telling the daemon.

import { tryPlan } from "../../../codegen/load/load.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { Failure } from "../../../runtime/base/problem.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { tryAsk } from "../daemon/client.ts";
import { chosenProfile, needsBuild } from "../profiles.ts";
import { settingOf } from "./effective.ts";
import { store, unstore } from "./stored.ts";

/** When a change takes effect. `rebuild`: the profile is running, and needs a build. */
export type Applies = "now" | "rebuild" | "next run" | "next build";

/** The one that is named, or running, or was last built; or else `otherwise`. */
export async function profileInUse(path: string, named?: string, otherwise?: string): Promise<string> {
  const root = new Root(path);
  const profile = named ?? (await tryAsk<Status>(path, { command: "status" }))?.profile;
  return chosenProfile(root, profile ?? builtProfile(path) ?? otherwise);
}

export function getSetting(path: string, profile: string, key: string): { value: unknown; file?: string } {
  return settingOf(planFor(path, profile), key);
}

export async function setSetting(
  path: string,
  profile: string,
  key: string,
  text: string,
): Promise<{ value: unknown; applies: Applies }> {
  const value = await store(planFor(path, profile), key, text);
  return { value, applies: await tellDaemon(path, profile, key) };
}

/** Nothing if nothing was stored for it. */
export async function resetSetting(path: string, profile: string, key: string): Promise<Applies | undefined> {
  if (await unstore(path, profile, key)) return tellDaemon(path, profile, key);
  // It fails if there is no such key.
  getSetting(path, profile, key);
  return undefined;
}

/** A mistake elsewhere in the files must not lock the user out of their settings. */
function planFor(path: string, profile: string): Plan {
  const root = new Root(path);
  const plan = tryPlan(root, profile);
  if (!plan) throw new Failure(root.problems);
  return plan;
}

async function tellDaemon(path: string, profile: string, key: string): Promise<Applies> {
  const status = await tryAsk<Status>(path, { command: "params" });
  if (status?.profile !== profile) return key.startsWith("params.") ? "next run" : "next build";
  return !key.startsWith("params") && needsBuild(path, status) ? "rebuild" : "now";
}
