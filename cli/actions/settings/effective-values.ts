import type { Plan } from "../../../codegen/load/build-plan.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { type JsonSchema, schemaOfKey } from "../../../codegen/schema/validate.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import {
  deepMerge,
  getNested,
  isTable,
  mapValues,
  nestUnderPath,
  type Table,
} from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { LiveSettingsFiles } from "../../../runtime/settings/live-settings.ts";
import { wallpaperTomlKey } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { LiveParams } from "../../../runtime/theme/settings/live-params.ts";

function paramsOf({ data, root }: Plan): Table {
  return new LiveParams(data.params, new LiveSettingsFiles(data, root.path)).values;
}

/** Returns the current value of every setting, in the shape of a profile. */
export function effectiveSettings(plan: Plan, params: Table = paramsOf(plan)): Table {
  const { merged } = plan.settings;
  const entries = (kind: string): Table =>
    Object.fromEntries(
      plan.used
        .filter((entry) => entry.kind === kind)
        .map(({ id, value }) => [id, { ...value, description: undefined, check: undefined }]),
    );
  // A theme's paths may be relative to its folder, but a profile's may not.
  const paths = [["palette", "logic"], ...Object.keys(merged.output ?? {}).map((id) => ["output", id, "template"])];
  const { palette, wallpaper } = plan.look;
  const values: Array<[string[], unknown]> = [
    ...paths.map((key): [string[], unknown] => [key, plan.settings.path(...key)]),
    [["palette", "scheme"], palette.scheme],
    [["palette", "image"], palette.image],
    ...Object.entries(wallpaper.images).map(([monitor, image]): [string[], unknown] => [
      wallpaperTomlKey(monitor),
      image,
    ]),
  ];
  const rooted = values
    .filter(([key]) => getNested(merged, key))
    .reduce<Table>((table, [key, value]) => deepMerge(table, nestUnderPath(key, value)), merged);
  const given = Object.fromEntries(
    Object.entries(rooted).filter(([key]) => key in Profile.properties && key !== "imports"),
  );
  const all = {
    ...given,
    params: { ...mapValues(plan.data.params, (spec) => spec.default), ...params },
    overrides: plan.data.statics,
    scene:
      plan.data.scenes.length > 0 || merged.scene
        ? mapValues(plan.sceneTables, (table) => ({ enabled: true, ...table }))
        : undefined,
  };
  return JSON.parse(JSON.stringify({ ...all, watcher: entries("watcher"), provider: entries("provider") }));
}

export function dottedKeys(table: Table, prefix = ""): string[] {
  return Object.entries(table).flatMap(([key, value]) =>
    isTable(value) ? dottedKeys(value, `${prefix}${key}.`) : [prefix + key],
  );
}

export function schemaAtKey(path: string[]): JsonSchema | undefined {
  return path.reduce<JsonSchema | undefined>((shape, key) => shape && schemaOfKey(shape, key), Profile as JsonSchema);
}

export function failUnknownSetting(key: string, plan: Plan): never {
  const hint = suggest(key, dottedKeys(effectiveSettings(plan)), "`hypricer config default --stdout` shows them all.");
  fail("unknown-setting", `There is no setting "${key}".`, hint);
}

export function lookUpSetting(plan: Plan, key: string): { value: unknown; file?: string } {
  const path = key.split(".");
  const value =
    getNested(effectiveSettings(plan), path) ??
    (path[0] === "watcher" && getNested(effectiveSettings(plan), path.slice(0, 2))
      ? schemaAtKey(path)?.default
      : undefined);
  if (value === undefined && schemaAtKey(path) && !/^(?:params|overrides)\./.test(key))
    fail("setting-not-set", `${key} is not set.`, "It has its built-in default.");
  return { value: value ?? failUnknownSetting(key, plan), file: plan.settings.layerOf(...path)?.file };
}
