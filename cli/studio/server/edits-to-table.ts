// Checks the page's edits, and turns each into a table to store. Nothing here writes files.

import { allApps } from "../../../codegen/load/apps.ts";
import type { Plan } from "../../../codegen/load/build-plan.ts";
import { builtInWallpaperNames } from "../../../codegen/load/built-in-wallpapers.ts";
import { readyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { declarationAt } from "../../../codegen/schema/setting-rules.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getNested, getOwn, isTable, type Table } from "../../../runtime/base/object-helpers.ts";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import { PALETTE_SOURCE_KEYS } from "../../../runtime/settings/layers.ts";
import { applyKeyChanges, type KeyChange, withKey } from "../../../runtime/settings/stored-changes.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../runtime/theme/palette-and-wallpaper.ts";
import { createSchemeFinder } from "../../actions/switching/find-schemes.ts";
import { listedScenes, namesScene } from "./choose-scope.ts";
import type { ProfileDraft } from "./profile-draft.ts";
import { chosenPaletteSource, resolvedValue } from "./views/setting-origins.ts";

export function requireKnownScheme(root: string, name: unknown): string {
  const { names } = createSchemeFinder(root);
  return (
    names.find((each) => each === name) ??
    fail("unknown-scheme", `There is no scheme "${truncate(String(name), 60)}".`, suggest(String(name), names))
  );
}

/** The page cannot name a file. It chooses schemes and pictures from a list. */
function checkChange({ root, data }: Plan, { path, value }: KeyChange): void {
  if (value === undefined && path.length > 0) return;
  const { rules, schema, rest } = declarationAt(Profile, path) ?? {};
  const isWholeTable = (schema?.type === "object" && rest?.length === 0) || (isTable(value) && path[2] !== "when");
  if (!rules?.studio || isWholeTable)
    fail("not-settable", `The studio cannot set ${truncate(path.join("."), 60)}.`, "Use `hypricer config set`.");
  if (rules.untrusted === "scheme") requireKnownScheme(root.path, value);
  if (rules.untrusted === "picture" && ![...data.look.inputs, ...builtInWallpaperNames()].includes(String(value)))
    fail(
      "not-settable",
      `The studio can set ${path.slice(-2).join(".")} to an input or a built-in picture, but not to a file.`,
      "Choose the picture in the gallery of wallpapers.",
    );
}

export function applyEditsToTable(draft: ProfileDraft, changes: readonly KeyChange[]): Table {
  const plan = draft.validPlan;
  for (const change of changes) checkChange(plan, change);
  // If a control is moved back to its original value, nothing is stored.
  const isUnchanged = ({ path, value }: KeyChange): boolean =>
    path[0] === "params" &&
    getNested(draft.savedTable, path) === undefined &&
    Bun.deepEquals(value, resolvedValue(draft, path).value);
  const effective = changes.map((change) => (isUnchanged(change) ? { path: change.path } : change));
  return applyKeyChanges(draft.table, effective);
}

export function withColorsFromWallpaper(draft: ProfileDraft, on: boolean): Table {
  const image = ["palette", "image"];
  const bare = PALETTE_SOURCE_KEYS.reduce((rest, key) => withKey(rest, ["palette", key], undefined), draft.table);
  const isInherited = resolvedValue(draft, image, "all").value === CURRENT_WALLPAPER_INPUT;
  if (on) return isInherited ? bare : withKey(draft.table, image, CURRENT_WALLPAPER_INPUT);
  const scheme = getNested(draft.savedTable, ["palette", "scheme"]);
  if (scheme === undefined && isInherited) {
    const place = chosenPaletteSource(draft, "all")?.origin.place;
    const message = place
      ? `The colours come from the wallpaper because ${place} says so.`
      : "This theme has no colours of its own: it takes them from the wallpaper.";
    fail("no-own-colors", message, "Choose a scheme.");
  }
  return withKey(withKey(draft.table, image, undefined), ["palette", "scheme"], scheme);
}

export function isListedScene({ settings }: Plan, name: string): boolean {
  return settings.layers.some(({ table }) => listedScenes(table).includes(name));
}

/** Without `forAllThemes`, a scene that is listed for all themes is switched off for this profile only. */
export function withSceneEnabled(draft: ProfileDraft, name: string, on: boolean, forAllThemes: boolean): Table {
  const { table, edited, validPlan: plan } = draft;
  const listed = listedScenes(table);
  const listing = (names: string[]): Table => withKey(table, ["scenes"], names.length > 0 ? names : undefined);
  if (!getOwn(plan.sceneTables, name)) {
    if (!getOwn(readyScenes(), name)) fail("unknown-scene", `There is no scene "${truncate(name, 60)}".`);
    return on ? listing([...listed, name]) : table;
  }
  const stored = getNested(table, ["scene", name]);
  const isInFile = namesScene(draft.resolved("files").values, name);
  const canUnlist = listed.includes(name) && (forAllThemes || !listedScenes(edited.all).includes(name));
  if (!on && !stored && canUnlist && !isInFile) return listing(listed.filter((each) => each !== name));
  const path = ["scene", name, "enabled"];
  // If `enabled` is the scene's only key, it must stay, because removing it would delete the scene.
  const canRemoveKey = isInFile || listed.includes(name) || Object.keys(Object(stored)).length > 1;
  return withKey(table, path, canRemoveKey && on === (resolvedValue(draft, path).value ?? true) ? undefined : on);
}

export function withSceneCopied(draft: ProfileDraft, name: string, copy: string, forAllThemes: boolean): Table {
  const { sceneTables } = draft.validPlan;
  const original = getOwn(sceneTables, name) ?? fail("unknown-scene", `There is no scene "${truncate(name, 60)}".`);
  if (getOwn(sceneTables, copy)) fail("already-exists", `A scene named "${truncate(copy, 60)}" already exists.`);
  return withKey(withSceneEnabled(draft, name, false, forAllThemes), ["scene", copy], { ...original, enabled: true });
}

export function withAppEnabled(draft: ProfileDraft, name: string, on: boolean): Table {
  const { table, savedTable, validPlan: plan } = draft;
  const all = Object.keys(allApps(plan.root));
  if (!all.includes(name)) fail("unknown-app", `There is no app "${truncate(name, 60)}".`);
  const apps = all.filter((each) => (each === name ? on : plan.apps.includes(each)));
  const before = (resolvedValue(draft, ["apps"], "saved").value ?? []) as string[];
  const asBefore = before.includes("*")
    ? apps.length === all.length
    : Bun.deepEquals(apps.toSorted(), before.toSorted());
  return withKey(table, ["apps"], asBefore ? savedTable.apps : apps);
}
