// The layers of settings, and the only code that merges them. Nothing here reads or writes a file.

import { asTable, deepMerge, getNested, isTable, mapValues, type Table, withoutKeys } from "../base/object-helpers.ts";
import { NUMBERED_ROLES, ROLES } from "../base/palette-roles.ts";
import type { Problem } from "../base/problem.ts";
import type { TomlFile } from "../languages/parse-toml.ts";
import { defaultParams, type ParamSpecs, type Params, validParamsOf } from "./params.ts";

/** From weakest to strongest. */
export type LayerKind = "theme" | "config" | "profile" | "stored-all" | "stored" | "scene";

export interface Layer extends TomlFile {
  kind: LayerKind;
  /** A theme's folder. Its paths may be relative to this. */
  folder?: string;
  /** A scene's name. */
  scene?: string;
}

export interface ResolvedSettings {
  values: Table & { params: Params };
  problems: Problem[];
  /** Returns the layer that a value comes from, or undefined if it is a default. */
  originOf(path: readonly string[]): Layer | undefined;
}

/** A palette comes from only one of these keys, or from `logic`. */
export const PALETTE_SOURCE_KEYS: readonly string[] = ["scheme", "image", "source"];

/** True for the layers in runtime.toml. */
export function isStored({ kind }: Layer): boolean {
  return kind === "stored" || kind === "stored-all";
}

/** True for the layers that apply under every theme. */
export function isForAllThemes({ kind }: Layer): boolean {
  return kind === "config" || kind === "stored-all";
}

export function lastLayerWith<Each extends { table: Table }>(
  layers: readonly Each[],
  path: ReadonlyArray<string | number>,
): Each | undefined {
  return layers.findLast(({ table }) => getNested(table, path.map(String)) !== undefined);
}

/** `layers` are ordered from weakest to strongest. A param that does not fit `specs` is left out, and reported. */
export function resolveSettings(layers: readonly Layer[], specs: ParamSpecs): ResolvedSettings {
  const problems: Problem[] = [];
  const valid = layers.map((layer) =>
    // A theme's [params] are the specs themselves.
    layer.kind === "theme"
      ? layer
      : { ...layer, table: { ...layer.table, params: validParamsOf(layer, specs, problems) } },
  );
  const params = valid.flatMap(({ kind, table }) => (kind === "theme" ? [] : Object.entries(asTable(table.params))));
  const values = {
    ...mergeTables(valid.map(({ table }) => table)),
    params: { ...defaultParams(specs), ...(Object.fromEntries(params) as Params) },
  };
  return {
    values,
    problems,
    originOf: (path) => (getNested(values, path) === undefined ? undefined : lastLayerWith(valid, path)),
  };
}

/** Tables merge key by key, the lists of `scenes` are combined, and any other value replaces a weaker one. */
export function mergeTables(tables: readonly Table[]): Table {
  return tables.reduce((below, above) => {
    const merged = deepMerge(withoutReplacedKeys(below, above), above);
    if (below.scenes && above.scenes) merged.scenes = [...new Set([below.scenes, above.scenes].flat())];
    return merged;
  }, {});
}

/** Drops the keys of `below` that cannot be combined with those of `above`. */
function withoutReplacedKeys(below: Table, above: Table): Table {
  const keysOf = (section: string): string[] => Object.keys(asTable(above[section]));
  const replaced = {
    palette: replacedPaletteKeys(keysOf("palette")),
    // A tag is either static or dynamic.
    static: keysOf("dynamic"),
    dynamic: keysOf("static"),
    // With a `provider`, the table defines a new watcher.
    watcher: keysOf("watcher").filter((id) => getNested(above, ["watcher", id, "provider"])),
  };
  const kept = { ...below };
  for (const [section, keys] of Object.entries(replaced))
    if (isTable(below[section])) kept[section] = withoutKeys(below[section], keys);
  if (isTable(below.scene) && isTable(above.scene)) {
    kept.scene = mapValues(below.scene, (scene, name) => {
      const stronger = getNested(above, ["scene", name]);
      return isTable(scene) && isTable(stronger) ? withoutReplacedKeys(scene, stronger) : scene;
    });
  }
  return kept;
}

/** Roles override a scheme or a picture, so a weaker layer's roles would hide a new one. Custom roles are kept. */
function replacedPaletteKeys(given: string[]): string[] {
  const hasSource = given.some((key) => PALETTE_SOURCE_KEYS.includes(key));
  if (!hasSource && !given.includes("logic")) return [];
  const keys = [...PALETTE_SOURCE_KEYS, "logic", ...(hasSource ? [...ROLES, ...NUMBERED_ROLES] : [])];
  return keys.filter((key) => !given.includes(key));
}
