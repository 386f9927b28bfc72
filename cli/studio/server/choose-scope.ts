// The page edits one table of the user's own values. This decides which of them are stored for every theme.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { declarationAt } from "../../../codegen/schema/setting-rules.ts";
import { getNested, getOwn, type Table } from "../../../runtime/base/object-helpers.ts";
import { isForAllThemes, mergeTables } from "../../../runtime/settings/layers.ts";
import {
  diffTables,
  type KeyChange,
  type SettingChange,
  type Stored,
} from "../../../runtime/settings/stored-changes.ts";

/** The sections that the page can also change or reset for every theme. */
const SECTIONS = ["scenes", "scene", "location", "apps", "params", "accents", "style"];

export function editableTable({ all, profile }: Stored): Table {
  return mergeTables([
    Object.fromEntries(Object.entries(all).filter(([section]) => SECTIONS.includes(section))),
    profile,
  ]);
}

/** Returns the built-in scenes that the table's `scenes` key lists. */
export function listedScenes(table: Table): string[] {
  return [table.scenes ?? []].flat().map(String);
}

export function namesScene(table: Table, name: string): boolean {
  return getNested(table, ["scene", name]) !== undefined || listedScenes(table).includes(name);
}

/** A change to the scene of one theme or profile stays with that profile, because no other has the scene. */
export function isStoredForAll({ settings, sceneTables, data }: Plan, path: string[]): boolean {
  const [section, name = ""] = path;
  if (section === "params") return getOwn(data.params, name)?.app !== undefined && /font|_size$/.test(name);
  if (section === "scene" && getOwn(sceneTables, name))
    return settings.layers.some((layer) => isForAllThemes(layer) && namesScene(layer.table, name));
  return declarationAt(Profile, path)?.rules.studio?.forAllThemes === true || section === "scene";
}

/** Returns the changes that make the editable table equal to `wanted`. Without `forAll`, values go to the profile. */
export function changesFor(plan: Plan, stored: Stored, wanted: Table, forAll: boolean): SettingChange[] {
  return diffTables(editableTable(stored), wanted).flatMap((change): SettingChange[] => {
    const { path, value } = change;
    const toAll = forAll && isStoredForAll(plan, path);
    if (path[0] === "scenes") return listChanges(stored, listedScenes(wanted), toAll);
    if (value !== undefined)
      return toAll
        ? [
            { ...change, scope: "all" },
            { scope: "profile", path },
          ]
        : [{ ...change, scope: "profile" }];
    return removal(stored, change, path[0] === "scene" && !namesScene(wanted, path[1] ?? ""));
  });
}

/** A reset removes the profile's value first, and the value for all themes only if there is none. */
function removal({ profile }: Stored, { path }: KeyChange, fromBoth: boolean): SettingChange[] {
  const isOwn = getNested(profile, path) !== undefined;
  const scopes = fromBoth ? (["all", "profile"] as const) : ([isOwn ? "profile" : "all"] as const);
  return scopes.map((scope) => ({ scope, path }));
}

function listChanges(stored: Stored, wanted: string[], toAll: boolean): SettingChange[] {
  const added = wanted.filter((name) => !listedScenes(editableTable(stored)).includes(name));
  return (["all", "profile"] as const).map((scope) => {
    const kept = listedScenes(stored[scope]).filter((name) => wanted.includes(name));
    const names = (scope === "all") === toAll ? [...kept, ...added] : kept;
    return { scope, path: ["scenes"], value: names.length > 0 ? names : undefined };
  });
}
