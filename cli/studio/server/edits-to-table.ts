// Checks the page's edits, and turns each into a table to store. Nothing here writes files.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { builtInApps } from "../../../codegen/load/built-in-apps.ts";
import { readyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { NAME_PATTERN } from "../../../codegen/schema/building-blocks.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getNested, getOwn, isTable, type Table } from "../../../runtime/base/object-helpers.ts";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import { withKey } from "../../../runtime/settings/runtime-toml.ts";
import { applySettingChanges, type SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../runtime/theme/palette-and-wallpaper.ts";
import { createSchemeFinder } from "../../actions/switching/find-schemes.ts";
import { enabledBuiltInScenes, enablesBuiltInScene, type ProfileDraft } from "./profile-draft.ts";
import { inheritedValue } from "./views/setting-origins.ts";

/** The keys that the page may set. None takes a file path: schemes and pictures are chosen from a list. */
const SETTABLE = [
  /^(?:params|overrides|desktop|location)\n[^\n]+$/,
  /^wallpaper\n(?:every|tool)$/,
  /^(?:scene\n[^\n]+\n)?palette\n(?!logic$)[^\n]+$/,
  /^scene\n[^\n]+\n(?:description|enabled|when|after|linger|fade|components|on_enter|on_leave|options\n.+)$/s,
];

const MAX_GAP = 200;

export function requireKnownScheme(root: string, name: unknown): string {
  const { names } = createSchemeFinder(root);
  return (
    names.find((each) => each === name) ??
    fail("unknown-scheme", `There is no scheme "${truncate(String(name), 60)}".`, suggest(String(name), names))
  );
}

function checkChange({ root, data }: Plan, { path, value }: SettingChange): void {
  const [section, name = ""] = path;
  if (value === undefined && path.length > 0) return;
  if (!SETTABLE.some((pattern) => pattern.test(path.join("\n"))) || (isTable(value) && path[2] !== "when"))
    fail("not-settable", `The studio cannot set ${truncate(path.join("."), 60)}.`, "Use `hypricer config set`.");
  const nameHint = "Start with a letter, and use letters, digits, _ and -.";
  if (section === "scene" && !new RegExp(NAME_PATTERN).test(name))
    fail("invalid-name", `"${truncate(name, 60)}" is not a valid scene name.`, nameHint);
  const key = path.slice(-2).join(".");
  // Hyprland accepts any gap, even one that leaves no room for a window.
  const isGap = section === "scene" && /\bgaps_(?:in|out)$/.test(key);
  const isValidGap = (side: string): boolean => /^\s*\d+\s*$/.test(side) && Number(side) <= MAX_GAP;
  if (isGap && !String(value).split(",").every(isValidGap))
    fail(
      "out-of-range",
      `A window gap must be a whole number from 0 to ${MAX_GAP}, not ${truncate(String(value), 20)}.`,
    );
  if (key === "palette.scheme") requireKnownScheme(root.path, value);
  if (key === "palette.image" && !data.look.inputs.includes(String(value)))
    fail(
      "not-settable",
      "The studio can set palette.image to an input, but not to a file.",
      "Choose the picture as the wallpaper.",
    );
}

export function applyEditsToTable(draft: ProfileDraft, changes: readonly SettingChange[]): Table {
  const plan = draft.validPlan;
  for (const change of changes) checkChange(plan, change);
  // If a control is moved back to its original value, nothing is stored.
  const isUnchanged = ({ path, value }: SettingChange): boolean =>
    path[0] === "params" &&
    getNested(draft.stored, path) === undefined &&
    Bun.deepEquals(value, inheritedValue(plan, path).value);
  const effective = changes.map((change) => (isUnchanged(change) ? { path: change.path } : change));
  return applySettingChanges(draft.table, effective);
}

export function withColorsFromWallpaper({ table, stored, validPlan: plan }: ProfileDraft, on: boolean): Table {
  const [image, withoutImage] = [["palette", "image"], withKey(table, ["palette", "image"], undefined)];
  const byTheme = inheritedValue(plan, image).value === CURRENT_WALLPAPER_INPUT;
  if (on)
    return byTheme
      ? withKey(withKey(withoutImage, ["palette", "scheme"], undefined), ["palette", "source"], undefined)
      : withKey(table, image, CURRENT_WALLPAPER_INPUT);
  const scheme = getNested(stored, ["palette", "scheme"]);
  if (scheme === undefined && byTheme)
    fail(
      "no-own-colors",
      "This theme has no colours of its own: it takes them from the wallpaper.",
      "Choose a scheme.",
    );
  return withKey(withoutImage, ["palette", "scheme"], scheme);
}

export function withSceneEnabled({ table, validPlan: plan }: ProfileDraft, name: string, on: boolean): Table {
  const listed = enabledBuiltInScenes(table);
  const listing = (names: string[]): Table => withKey(table, ["scenes"], names.length > 0 ? names : undefined);
  if (!getOwn(plan.sceneTables, name)) {
    if (!getOwn(readyScenes(), name)) fail("unknown-scene", `There is no scene "${truncate(name, 60)}".`);
    return on ? listing([...listed, name]) : table;
  }
  const stored = getNested(table, ["scene", name]);
  const isInFile = inheritedValue(plan, ["scene", name]).layer !== undefined;
  if (!on && !stored && listed.includes(name) && !isInFile) return listing(listed.filter((each) => each !== name));
  const path = ["scene", name, "enabled"];
  const defined = isInFile || enablesBuiltInScene(plan, name);
  // If `enabled` is the scene's only key, it must stay, because removing it would delete the scene.
  const isRedundant =
    (defined || Object.keys(Object(stored)).length > 1) && on === (inheritedValue(plan, path).value ?? true);
  return withKey(table, path, isRedundant ? undefined : on);
}

export function withSceneCopied(draft: ProfileDraft, name: string, copy: string): Table {
  const { sceneTables } = draft.validPlan;
  const original = getOwn(sceneTables, name) ?? fail("unknown-scene", `There is no scene "${truncate(name, 60)}".`);
  if (getOwn(sceneTables, copy)) fail("already-exists", `A scene named "${truncate(copy, 60)}" already exists.`);
  return withKey(withSceneEnabled(draft, name, false), ["scene", copy], { ...original, enabled: true });
}

export function withAppEnabled({ table, stored, validPlan: plan }: ProfileDraft, name: string, on: boolean): Table {
  const all = Object.keys(builtInApps());
  if (!all.includes(name)) fail("unknown-app", `There is no app "${truncate(name, 60)}".`);
  const apps = all.filter((each) => (each === name ? on : plan.apps.includes(each)));
  const before = (stored.apps ?? inheritedValue(plan, ["apps"]).value ?? []) as string[];
  const asBefore = before.includes("*")
    ? apps.length === all.length
    : Bun.deepEquals(apps.toSorted(), before.toSorted());
  return withKey(table, ["apps"], asBefore ? stored.apps : apps);
}
