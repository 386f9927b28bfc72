// Checks the page's edits, and turns each into a table to store. Nothing here writes files.

import { builtInApps } from "../../../codegen/load/apps.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { readyScenes } from "../../../codegen/load/scenes/library.ts";
import { NAME } from "../../../codegen/schema/parts.ts";
import { clip, fail } from "../../../runtime/base/problem.ts";
import { dig, isTable, own, type Table } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { SHOWING } from "../../../runtime/theme/look.ts";
import { type Change, withChanges } from "../../actions/settings/changes.ts";
import { withKey } from "../../actions/settings/stored-file.ts";
import { schemesOf } from "../../actions/switching/schemes.ts";
import { type Draft, listsScene, readyIn } from "./draft.ts";
import { beneath } from "./views/origins.ts";

/** The keys that the page may set. None takes a file path: schemes and pictures are chosen from a list. */
const SETTABLE = [
  /^(?:params|overrides|desktop|location)\n[^\n]+$/,
  /^wallpaper\n(?:every|tool)$/,
  /^(?:scene\n[^\n]+\n)?palette\n(?!logic$)[^\n]+$/,
  /^scene\n[^\n]+\n(?:description|enabled|when|after|linger|fade|components|on_enter|on_leave|options\n.+)$/s,
];

const MAX_GAP = 200;

export function listedScheme(root: string, name: unknown): string {
  const { names } = schemesOf(root);
  return (
    names.find((each) => each === name) ??
    fail("unknown-scheme", `There is no scheme "${clip(String(name), 60)}".`, suggest(String(name), names))
  );
}

function checkChange({ root, data }: Plan, { path, value }: Change): void {
  const [section, name = ""] = path;
  if (value === undefined && path.length > 0) return;
  if (!SETTABLE.some((pattern) => pattern.test(path.join("\n"))) || (isTable(value) && path[2] !== "when"))
    fail("not-settable", `The studio cannot set ${clip(path.join("."), 60)}.`, "Use `hypricer config set`.");
  const nameHint = "Start with a letter, and use letters, digits, _ and -.";
  if (section === "scene" && !new RegExp(NAME).test(name))
    fail("invalid-name", `"${clip(name, 60)}" is not a valid scene name.`, nameHint);
  const key = path.slice(-2).join(".");
  // Hyprland accepts any gap, even one that leaves no room for a window.
  const isGap = section === "scene" && /\bgaps_(?:in|out)$/.test(key);
  const isValidGap = (side: string): boolean => /^\s*\d+\s*$/.test(side) && Number(side) <= MAX_GAP;
  if (isGap && !String(value).split(",").every(isValidGap))
    fail("out-of-range", `A gap must be a whole number from 0 to ${MAX_GAP}, not ${clip(String(value), 20)}.`);
  if (key === "palette.scheme") listedScheme(root.path, value);
  if (key === "palette.image" && !data.look.inputs.includes(String(value)))
    fail(
      "not-settable",
      "In the studio, palette.image can only name an input.",
      "Choose the picture as the wallpaper.",
    );
}

export function edited(draft: Draft, changes: readonly Change[]): Table {
  const plan = draft.validPlan;
  for (const change of changes) checkChange(plan, change);
  // If a control is moved back to its original value, nothing is stored.
  const isUnchanged = ({ path, value }: Change): boolean =>
    path[0] === "params" && dig(draft.stored, path) === undefined && Bun.deepEquals(value, beneath(plan, path).value);
  const effective = changes.map((change) => (isUnchanged(change) ? { path: change.path } : change));
  return withChanges(draft.table, effective);
}

export function withWallpaperFollowed({ table, stored, validPlan: plan }: Draft, on: boolean): Table {
  const [image, withoutImage] = [["palette", "image"], withKey(table, ["palette", "image"], undefined)];
  const byTheme = beneath(plan, image).value === SHOWING;
  if (on)
    return byTheme
      ? withKey(withKey(withoutImage, ["palette", "scheme"], undefined), ["palette", "source"], undefined)
      : withKey(table, image, SHOWING);
  const scheme = dig(stored, ["palette", "scheme"]);
  if (scheme === undefined && byTheme)
    fail(
      "no-own-colors",
      "This theme has no colours of its own: it takes them from the wallpaper.",
      "Choose a scheme.",
    );
  return withKey(withoutImage, ["palette", "scheme"], scheme);
}

export function withSceneSwitched({ table, validPlan: plan }: Draft, name: string, on: boolean): Table {
  const listed = readyIn(table);
  const listing = (names: string[]): Table => withKey(table, ["scenes"], names.length > 0 ? names : undefined);
  if (!own(plan.sceneTables, name)) {
    if (!own(readyScenes(), name)) fail("unknown-scene", `There is no scene "${clip(name, 60)}".`);
    return on ? listing([...listed, name]) : table;
  }
  const stored = dig(table, ["scene", name]);
  const isInFile = beneath(plan, ["scene", name]).layer !== undefined;
  if (!on && !stored && listed.includes(name) && !isInFile) return listing(listed.filter((each) => each !== name));
  const path = ["scene", name, "enabled"];
  const defined = isInFile || listsScene(plan, name);
  // If `enabled` is the scene's only key, it must stay, because removing it would delete the scene.
  const isRedundant = (defined || Object.keys(Object(stored)).length > 1) && on === (beneath(plan, path).value ?? true);
  return withKey(table, path, isRedundant ? undefined : on);
}

export function withSceneCopied(draft: Draft, name: string, copy: string): Table {
  const { sceneTables } = draft.validPlan;
  const original = own(sceneTables, name) ?? fail("unknown-scene", `There is no scene "${clip(name, 60)}".`);
  if (own(sceneTables, copy)) fail("already-exists", `A scene named "${clip(copy, 60)}" already exists.`);
  return withKey(withSceneSwitched(draft, name, false), ["scene", copy], { ...original, enabled: true });
}

export function withAppSwitched({ table, stored, validPlan: plan }: Draft, name: string, on: boolean): Table {
  const all = Object.keys(builtInApps());
  if (!all.includes(name)) fail("unknown-app", `There is no app "${clip(name, 60)}".`);
  const apps = all.filter((each) => (each === name ? on : plan.apps.includes(each)));
  const before = (stored.apps ?? beneath(plan, ["apps"]).value ?? []) as string[];
  const asBefore = before.includes("*")
    ? apps.length === all.length
    : Bun.deepEquals(apps.toSorted(), before.toSorted());
  return withKey(table, ["apps"], asBefore ? stored.apps : apps);
}
