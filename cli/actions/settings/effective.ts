import type { Plan } from "../../../codegen/load/plan.ts";
import { type Shape, shapeOfKey } from "../../../codegen/schema/conform.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { dig, isTable, mapValues, merge, nest, type Table } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { LiveLayers } from "../../../runtime/theme/settings/live-layers.ts";
import { LiveParams } from "../../../runtime/theme/settings/live-params.ts";
import { wallpaperKey } from "../../../runtime/theme/settings/look-layer.ts";

function paramsOf({ data, root }: Plan): Table {
  return new LiveParams(data.params, new LiveLayers(data, root.path)).values;
}

/** Returns the current value of every setting, in the shape of a profile. */
export function effective(plan: Plan, params: Table = paramsOf(plan)): Table {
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
    ...Object.entries(wallpaper.images).map(([monitor, image]): [string[], unknown] => [wallpaperKey(monitor), image]),
  ];
  const rooted = values
    .filter(([key]) => dig(merged, key))
    .reduce<Table>((table, [key, value]) => merge(table, nest(key, value)), merged);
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

export function shapeAt(path: string[]): Shape | undefined {
  return path.reduce<Shape | undefined>((shape, key) => shape && shapeOfKey(shape, key), Profile as Shape);
}

export function unknownKey(key: string, plan: Plan): never {
  const hint = suggest(key, dottedKeys(effective(plan)), "`hypricer config default --stdout` shows them all.");
  fail("unknown-setting", `There is no setting "${key}".`, hint);
}

export function settingOf(plan: Plan, key: string): { value: unknown; file?: string } {
  const path = key.split(".");
  const value =
    dig(effective(plan), path) ??
    (path[0] === "watcher" && dig(effective(plan), path.slice(0, 2)) ? shapeAt(path)?.default : undefined);
  if (value === undefined && shapeAt(path) && !/^(?:params|overrides)\./.test(key))
    fail("setting-not-set", `${key} is not set.`, "It has its built-in default.");
  return { value: value ?? unknownKey(key, plan), file: plan.settings.layerOf(...path)?.file };
}
