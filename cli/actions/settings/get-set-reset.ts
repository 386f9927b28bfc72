// Gets, sets and resets a profile's settings, and notifies the daemon.

import { loadPlanIgnoringErrors } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { writeSchemeCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { fail, warning } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { daemonNeedsRebuild, namedOrBuiltProfile } from "../built-profile.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { type ChangeResult, ProfileToChange } from "../switching/profile-to-change.ts";
import { lookUpSetting } from "./effective-values.ts";
import { removeStoredSetting, storeSetting } from "./store-setting.ts";

const LOOK_KEY = /^(?:palette(?!\.logic$)|wallpaper|monitor(?!\..*\.(?:palette|options)\b))\b/;

export interface SetSettingResult extends ChangeResult {
  value: unknown;
}

/** Returns the named profile, or else the running one, the last built one, or `otherwise`. */
export async function profileInUse(path: string, named?: string, otherwise?: string): Promise<string> {
  const root = new Root(path);
  const profile = named ?? (await askDaemonIfRunning<Status>(path, { command: "status" }))?.profile;
  return namedOrBuiltProfile(root, profile ?? lastBuiltProfile(path) ?? otherwise);
}

export function getSetting(path: string, profile: string, key: string): { value: unknown; file?: string } {
  return lookUpSetting(loadPlanIgnoringErrors(path, profile), key);
}

export async function setSetting(path: string, profile: string, key: string, text: string): Promise<SetSettingResult> {
  const plan = loadPlanIgnoringErrors(path, profile);
  const { value, warnings } = await storeSetting(plan, key, text);
  const changed = await notifyDaemon(path, profile, key);
  const { image, source, logic } = plan.look.palette;
  if (/^palette\.(?:variant|contrast)$/.test(key) && !image && !source && !(logic && plan.data.look.logicChoosesImages))
    warnings.push(
      warning("setting-has-no-effect", `${key} changes only a palette that comes from an image or a source colour.`),
    );
  // The daemon's warnings have the same causes, and are more precise.
  return { value, ...changed, warnings: changed.warnings.length > 0 ? changed.warnings : warnings };
}

/** Flips a boolean, or the palette between light and dark. */
export function toggleSetting(path: string, profile: string, key: string): Promise<SetSettingResult> {
  return ProfileToChange.withLock(path, profile, async (target) => {
    if (key !== "palette.mode") {
      const { value } = getSetting(path, profile, key);
      const hint = `Use \`hypricer config set ${key} VALUE\`.`;
      if (typeof value !== "boolean")
        fail("not-a-boolean", `${key} is not true or false, so it cannot be toggled.`, hint);
      return setSetting(path, profile, key, String(!value));
    }
    await target.requirePalette();
    const mode = (await target.look()).mode === "dark" ? "light" : "dark";
    const stored = await setSetting(path, profile, key, mode);
    if (stored.look && stored.look.mode !== mode && stored.warnings.length === 0) {
      const message = `The mode is still ${stored.look.mode}, because palette.background is set.`;
      stored.warnings.push(warning("setting-has-no-effect", message));
    }
    return stored;
  });
}

/** Returns undefined if no value was stored for the key. */
export async function resetSetting(path: string, profile: string, key: string): Promise<ChangeResult | undefined> {
  if (await removeStoredSetting(path, profile, key)) return notifyDaemon(path, profile, key);
  // This throws if there is no such key.
  if (!/^(?:palette\.(?:scheme|mode|image)|wallpaper\.image)$/.test(key)) getSetting(path, profile, key);
  return undefined;
}

async function notifyDaemon(path: string, profile: string, key: string): Promise<ChangeResult> {
  const [target, ofParams, ofLook] = [
    await ProfileToChange.find(path, profile),
    key.startsWith("params"),
    LOOK_KEY.test(key),
  ];
  const { status } = target;
  if (!status) return { profile, applies: ofParams || ofLook ? "next run" : "next build", warnings: [] };
  if (key.startsWith("palette.scheme")) writeSchemeCatalog(path);
  const changed = await target.apply(key.startsWith("palette") ? "palette" : "wallpaper");
  if (ofLook) return changed;
  return { profile, applies: !ofParams && daemonNeedsRebuild(path, status) ? "rebuild" : "now", warnings: [] };
}
