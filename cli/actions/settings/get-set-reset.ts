// `config get`, `set`, `toggle` and `reset`.

import { styleWarnings } from "../../../codegen/check/style-warnings.ts";
import { loadPlanIgnoringErrors, tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { declarationAt } from "../../../codegen/schema/setting-rules.ts";
import { getNested, getOwn } from "../../../runtime/base/object-helpers.ts";
import { fail, type Problem, truncate, warning } from "../../../runtime/base/problem.ts";
import type { ParamSpec } from "../../../runtime/settings/params.ts";
import { heldScenes } from "../../../runtime/settings/runtime-toml.ts";
import { ProfileToChange } from "../switching/profile-to-change.ts";
import { usableProfiles } from "../switching/use-profile.ts";
import type { ApplyOptions, ChangeResult } from "./apply-stored.ts";
import { paramNameOf } from "./check-with-compiler.ts";
import { type FoundSetting, failUnknownSetting, lookUpSetting } from "./effective-values.ts";
import { sceneOverridesWarning } from "./overridden-warning.ts";
import { parseKey } from "./parse-key.ts";
import { parseParamText, parseSettingText } from "./parse-value.ts";

export interface ConfigOptions extends ApplyOptions {
  profile: string;
  scope: "all" | "profile";
}

export interface SetSettingResult extends ChangeResult {
  value: unknown;
}

export async function getSetting(root: string, profile: string, key: string): Promise<FoundSetting> {
  const target = await ProfileToChange.find(root, profile);
  const plan = loadPlanIgnoringErrors(root, profile);
  const held = Object.entries(heldScenes(target.stored)).flatMap(([name, on]) => (on ? name : []));
  return lookUpSetting(plan, parseKey(key), target.status?.scenes ?? held);
}

export function setSetting(root: string, key: string, text: string, options: ConfigOptions): Promise<SetSettingResult> {
  return ProfileToChange.withLock(root, options.profile, (target) => store(target, key, text, options));
}

async function store(
  given: ProfileToChange,
  key: string,
  text: string,
  options: ConfigOptions,
): Promise<SetSettingResult> {
  const { scope } = options;
  const path = parseKey(key);
  const declared = path[0] === "imports" ? undefined : declarationAt(Profile, path);
  if (!declared || declared.schema.type === "object") failUnknownSetting(key, await given.plan());
  const param = paramNameOf(path);
  const target = scope === "all" ? await profileThatHas(given, path) : given;
  const spec =
    param === undefined
      ? undefined
      : ((await paramSpec(target, param)) ?? failUnknownSetting(key, await target.plan()));
  const value = spec ? parseParamText(param ?? "", spec, text) : parseSettingText(path, declared.schema, text);
  const summary = `${key} = ${truncate(JSON.stringify(value), 80)}${scope === "all" ? " for all themes" : ""}`;
  const isCustomRole =
    path[0] === "palette" &&
    !Object.hasOwn(declarationAt(Profile, ["palette"])?.schema.properties ?? {}, path[1] ?? "");
  const needsCompiler = isCustomRole || declared.rules.untrusted === "scheme" || declared.rules.untrusted === "picture";
  const changed = await target.change({ summary, changes: [{ scope, path, value }] }, { ...options, needsCompiler });
  // A build has given these warnings already.
  const ofStyle = styleWarnings([{ path, value }]).filter(
    ({ message }) => !changed.warnings.some((each) => each.message === message),
  );
  return {
    ...changed,
    warnings: [...changed.warnings, ...ofStyle, ...(await noEffectWarnings(target, key, value))],
    value,
  };
}

async function noEffectWarnings(target: ProfileToChange, key: string, value: unknown): Promise<Problem[]> {
  if (!/^(?:palette\.(?:variant|contrast)|scenes)$/.test(key)) return [];
  const { look, data, settings } = await target.plan();
  if (key === "scenes") {
    const others = (settings.merged.scenes ?? []).filter((name) => ![value].flat().includes(name));
    const message = `The lists of scenes are combined, and other layers list ${others.join(", ")}.`;
    const hint = `To switch one off, run \`hypricer config set scene.${others[0]}.enabled false\`.`;
    return others.length > 0 ? [warning("scenes-of-other-layers", message, hint)] : [];
  }
  const { image, source, logic } = look.palette;
  const message = `${key} changes only a palette that comes from an image or a source colour.`;
  return image || source || (logic && data.look.logicChoosesImages) ? [] : [warning("setting-has-no-effect", message)];
}

async function paramSpec(target: ProfileToChange, name: string): Promise<ParamSpec | undefined> {
  return getOwn((await target.runningSettings())?.params, name) ?? getOwn((await target.plan()).data.params, name);
}

/** A param or a tag for all themes is checked against the first theme that has it, starting with the current one. */
async function profileThatHas(target: ProfileToChange, path: string[]): Promise<ProfileToChange> {
  const [param, tag = ""] = [paramNameOf(path), path[1]];
  if (param === undefined ? path[0] !== "overrides" : await paramSpec(target, param)) return target;
  const found = [target.profile, ...usableProfiles(target.root)].find((name) => {
    const plan = tryLoadPlan(new Root(target.root), name);
    const { static: fixed, dynamic } = plan?.settings.merged ?? {};
    return param === undefined ? getOwn({ ...fixed, ...dynamic }, tag) !== undefined : getOwn(plan?.data.params, param);
  });
  return target.other(found ?? failUnknownSetting(path.join("."), await target.plan()));
}

/** Flips a boolean, or the palette between light and dark. */
export function toggleSetting(root: string, key: string, options: ConfigOptions): Promise<SetSettingResult> {
  return ProfileToChange.withLock(root, options.profile, async (target) => {
    if (key !== "palette.mode") {
      const owner = options.scope === "all" ? await profileThatHas(target, parseKey(key)) : target;
      const { value } = lookUpSetting(await owner.plan(), parseKey(key));
      const hint = `Use \`hypricer config set ${key} VALUE\`.`;
      // An amount, such as wallpaper.recolor, may also be true or false.
      const isAmount = declarationAt(Profile, parseKey(key))?.rules.studio?.control === "amount";
      if (typeof value !== "boolean" && !isAmount)
        fail("not-a-boolean", `${key} is not true or false, so it cannot be toggled.`, hint);
      return store(target, key, String(!value), options);
    }
    await target.requirePalette();
    const mode = (await target.look()).mode === "dark" ? "light" : "dark";
    const stored = await store(target, key, mode, options);
    if (!stored.look || stored.look.mode === mode || stored.warnings.length > 0) return stored;
    const scene = (await target.runningSettings())?.scenes.findLast(({ settings }) => settings.palette);
    const message = `The mode is still ${stored.look.mode}, because palette.background is set.`;
    const why = scene ? sceneOverridesWarning(scene.name, key) : warning("setting-has-no-effect", message);
    return { ...stored, applies: "overridden", warnings: [why] };
  });
}

/** Returns undefined if no value was stored for the key. */
export function resetSetting(root: string, key: string, options: ConfigOptions): Promise<ChangeResult | undefined> {
  return ProfileToChange.withLock(root, options.profile, async (target) => {
    const [{ scope }, { stored }, path] = [options, target, parseKey(key)];
    const summary = `Reset ${key}${scope === "all" ? " for all themes" : ""}`;
    if (getNested(stored[scope], path) !== undefined)
      return target.change({ summary, changes: [{ scope, path }] }, options);
    if (scope === "profile" && getNested(stored.all, path) !== undefined)
      fail(
        "stored-for-all",
        `${key} is stored for all themes, and not for this one.`,
        `Run \`hypricer config reset --all ${key}\`.`,
      );
    // This throws if there is no such key.
    if (!declarationAt(Profile, path) || /^(?:params|overrides)\./.test(key)) lookUpSetting(await target.plan(), path);
    return undefined;
  });
}
