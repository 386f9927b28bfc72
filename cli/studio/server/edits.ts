// What the page may change, and how its wishes become a table to store. Pure, but for looking schemes up.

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

/** The keys that the page has a control for. None names a file: a scheme or a picture is chosen from a list. */
const SETTABLE = [
  /^(?:params|overrides|desktop|location)\n[^\n]+$/,
  /^wallpaper\n(?:every|tool)$/,
  /^(?:scene\n[^\n]+\n)?palette\n(?!logic$)[^\n]+$/,
  /^scene\n[^\n]+\n(?:description|enabled|when|after|linger|fade|components|on_enter|on_leave|options\n.+)$/s,
];

const WIDEST_GAP = 200;

export function listedScheme(root: string, name: unknown): string {
  const { names } = schemesOf(root);
  return (
    names.find((each) => each === name) ??
    fail("TODO", `There is no scheme "${clip(String(name), 60)}".`, suggest(String(name), names))
  );
}

function refuseUnlisted({ root, data }: Plan, { path, value }: Change): void {
  const [section, name = ""] = path;
  if (value === undefined && path.length > 0) return;
  if (!SETTABLE.some((pattern) => pattern.test(path.join("\n"))) || (isTable(value) && path[2] !== "when"))
    fail("TODO", `The studio does not set ${clip(path.join("."), 60)}.`, "`hypricer config set` does.");
  if (section === "scene" && !new RegExp(NAME).test(name))
    fail(
      "TODO",
      `"${clip(name, 60)}" cannot be a scene's name.`,
      "Start with a letter, and use letters, digits, _ and -.",
    );
  const key = path.slice(-2).join(".");
  // Hyprland takes any, and then has no room for a window.
  const isGap = section === "scene" && /\bgaps_(?:in|out)$/.test(key);
  if (
    isGap &&
    !String(value)
      .split(",")
      .every((side) => /^\s*\d+\s*$/.test(side) && Number(side) <= WIDEST_GAP)
  )
    fail("TODO", `A gap is a whole number from 0 to ${WIDEST_GAP}, not ${clip(String(value), 20)}.`);
  if (key === "palette.scheme") listedScheme(root.path, value);
  if (key === "palette.image" && !data.look.inputs.includes(String(value)))
    fail("TODO", "The studio takes a palette's picture only from an input.", "Choose it as the wallpaper.");
}

export function edited(draft: Draft, changes: readonly Change[]): Table {
  const plan = draft.soundPlan;
  for (const change of changes) refuseUnlisted(plan, change);
  // A control that is moved back to where it was leaves nothing to store.
  const isUsual = ({ path, value }: Change): boolean =>
    path[0] === "params" && dig(draft.stored, path) === undefined && Bun.deepEquals(value, beneath(plan, path).value);
  return withChanges(
    draft.table,
    changes.map((change) => (isUsual(change) ? { path: change.path } : change)),
  );
}

export function withWallpaperFollowed({ table, stored, soundPlan: plan }: Draft, on: boolean): Table {
  const [image, bare] = [["palette", "image"], withKey(table, ["palette", "image"], undefined)];
  const byTheme = beneath(plan, image).value === SHOWING;
  if (on)
    return byTheme
      ? withKey(withKey(bare, ["palette", "scheme"], undefined), ["palette", "source"], undefined)
      : withKey(table, image, SHOWING);
  const scheme = dig(stored, ["palette", "scheme"]);
  if (scheme === undefined && byTheme)
    fail("TODO", "This theme has no other colours than the wallpaper's.", "Choose a scheme.");
  return withKey(bare, ["palette", "scheme"], scheme);
}

export function withSceneSwitched({ table, soundPlan: plan }: Draft, name: string, on: boolean): Table {
  const listed = readyIn(table);
  const listing = (names: string[]): Table => withKey(table, ["scenes"], names.length > 0 ? names : undefined);
  if (!own(plan.sceneTables, name)) {
    if (!own(readyScenes(), name)) fail("TODO", `There is no scene "${clip(name, 60)}".`);
    return on ? listing([...listed, name]) : table;
  }
  const stored = dig(table, ["scene", name]);
  const isInFile = beneath(plan, ["scene", name]).layer !== undefined;
  if (!on && !stored && listed.includes(name) && !isInFile) return listing(listed.filter((each) => each !== name));
  const path = ["scene", name, "enabled"];
  const defined = isInFile || listsScene(plan, name);
  // A scene that is nothing but this key would go with it.
  const needless = (defined || Object.keys(Object(stored)).length > 1) && on === (beneath(plan, path).value ?? true);
  return withKey(table, path, needless ? undefined : on);
}

export function withSceneCopied(draft: Draft, name: string, copy: string): Table {
  const { sceneTables } = draft.soundPlan;
  const original = own(sceneTables, name) ?? fail("TODO", `There is no scene "${clip(name, 60)}".`);
  if (own(sceneTables, copy)) fail("TODO", `There is a scene "${clip(copy, 60)}" already.`);
  return withKey(withSceneSwitched(draft, name, false), ["scene", copy], { ...original, enabled: true });
}

export function withAppSwitched({ table, stored, soundPlan: plan }: Draft, name: string, on: boolean): Table {
  const all = Object.keys(builtInApps());
  if (!all.includes(name)) fail("TODO", `There is no app "${clip(name, 60)}".`);
  const apps = all.filter((each) => (each === name ? on : plan.apps.includes(each)));
  const before = (stored.apps ?? beneath(plan, ["apps"]).value ?? []) as string[];
  const asBefore = before.includes("*")
    ? apps.length === all.length
    : Bun.deepEquals(apps.toSorted(), before.toSorted());
  return withKey(table, ["apps"], asBefore ? stored.apps : apps);
}
