// The value of each setting of a profile, and the layer that it comes from.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { withReadyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { Profile } from "../../../codegen/schema/profile.ts";
import { declarationAt, declaredKeys } from "../../../codegen/schema/setting-rules.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import {
  deepMerge,
  getNested,
  getOwn,
  isTable,
  mapValues,
  nestUnderPath,
  type Table,
  withoutUndefined,
} from "../../../runtime/base/object-helpers.ts";
import { fail, type SourceLocation } from "../../../runtime/base/problem.ts";
import { type Layer, type LayerKind, lastLayerWith, resolveSettings } from "../../../runtime/settings/layers.ts";
import { wallpaperTomlKey } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { designWithChanges } from "../../../runtime/theme/style/style-and-design.ts";

export interface FoundSetting extends Pick<SourceLocation, "file" | "line"> {
  value: unknown;
  layer: LayerKind | "default";
  scene?: string;
}

/** Returns all layers, with those of the scenes that are `on`. */
function layersOf({ settings, sceneTables }: Plan, on: readonly string[]): Layer[] {
  const layers = withReadyScenes(settings.layers, []);
  const scenes = Object.keys(sceneTables).filter((name) => on.includes(name) && sceneTables[name]?.enabled !== false);
  return [
    ...layers,
    ...scenes.map((scene): Layer => {
      const { palette, wallpaper, style, params, options } = getOwn(sceneTables, scene) ?? {};
      const place: Layer["place"] = (path) =>
        lastLayerWith(layers, ["scene", scene, ...path])?.place(["scene", scene, ...path]) ?? {};
      return {
        kind: "scene",
        scene,
        file: "",
        table: withoutUndefined({ palette, wallpaper, style, params, options }),
        place,
      };
    }),
  ];
}

/** Returns the current value of every setting, in the shape of a profile. `scenes` are those that are on. */
export function effectiveSettings(plan: Plan, scenes: readonly string[] = []): Table {
  const { values: merged, originOf } = resolveSettings(layersOf(plan, scenes), plan.data.params);
  const entries = (kind: string): Table =>
    Object.fromEntries(
      plan.used
        .filter((entry) => entry.kind === kind)
        .map(({ id, value }) => [id, { ...value, description: undefined, check: undefined }]),
    );
  // A theme's paths may be relative to its folder, but a profile's may not.
  const paths = [["palette", "logic"], ...Object.keys(Object(merged.output)).map((id) => ["output", id, "template"])];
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
    .filter(([key]) => getNested(merged, key) && originOf(key)?.kind !== "scene")
    .reduce<Table>((table, [key, value]) => deepMerge(table, nestUnderPath(key, value)), merged);
  const given = Object.fromEntries(
    Object.entries(rooted).filter(([key]) => key in Profile.properties && key !== "imports"),
  );
  const all = {
    ...given,
    params: {
      ...mapValues(plan.data.params, (spec) => (spec.app === "off" ? undefined : spec.default)),
      ...merged.params,
    },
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

/** Lists the keys that `config` can get and set. */
export function settingKeys(plan: Plan | undefined): string[] {
  const declared = declaredKeys(Profile).flatMap(({ path, schema }) =>
    path.includes("*") || schema.type === "object" ? [] : path.join("."),
  );
  return [...new Set([...(plan ? dottedKeys(effectiveSettings(plan)) : []), ...declared])];
}

export function failUnknownSetting(key: string, plan: Plan): never {
  const hint = suggest(key, settingKeys(plan), "`hypricer config default --stdout` shows them all.");
  fail("unknown-setting", `There is no setting "${key}".`, hint);
}

export function lookUpSetting(plan: Plan, path: string[], scenes: readonly string[] = []): FoundSetting {
  const [key, all, declared] = [path.join("."), effectiveSettings(plan, scenes), declarationAt(Profile, path)];
  // A default applies only inside a watcher or a scene that exists.
  const hasParent = path.length < 3 || getNested(all, path.slice(0, 2)) !== undefined;
  const design = designWithChanges(plan.data.style.designs, plan.settings.merged.design);
  const value =
    (key === "imports" ? plan.settings.merged.imports : getNested(all, path)) ??
    (hasParent ? declared?.schema.default : undefined) ??
    (path[0] === "design" && declared ? getNested({ design }, path) : undefined);
  if (value === undefined && declared && !/^(?:params|overrides)\./.test(key))
    fail(
      "setting-not-set",
      `${key} is not set.`,
      path.includes("options")
        ? "`hypricer explain OPTION` shows the value that Hyprland gets."
        : "It has its built-in default.",
    );
  const { originOf } = resolveSettings(layersOf(plan, scenes), plan.data.params);
  const at = path[0] === "overrides" && !originOf(path) ? ["static", ...path.slice(1)] : path;
  const layer = originOf(at);
  const { file, line } = layer?.place(at) ?? {};
  return {
    value: value ?? failUnknownSetting(key, plan),
    layer: layer?.kind ?? "default",
    scene: layer?.scene,
    file,
    line,
  };
}
