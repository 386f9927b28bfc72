// Ranks the merged keys of `[palette]` against the layer that the palette comes from, and adds its logic's result.

import { asTable, getNested, type Table, withoutKeys, withoutUndefined } from "../../base/object-helpers.ts";
import { mergeTables, PALETTE_SOURCE_KEYS } from "../../settings/layers.ts";
import type { PaletteKeys, PaletteLayer } from "../palette-wallpaper-layer.ts";
import { type Colors, renameNumberedRoles } from "./derive-missing-roles.ts";
import { SHELL_PREFIX } from "./schemes/scheme-finder.ts";

export interface PaletteSettings extends PaletteKeys {
  logic: boolean;
  /** Roles from layers above the origin, which is the layer that the palette comes from. `colors` has the rest. */
  stronger: Colors;
  /** The priority of the layer that sets `mode`, compared with the origin. */
  modeRank: "weaker" | "equal" | "stronger";
  ties?: PaletteLayer["ties"];
  /** True if the origin is a scene. */
  ofScene?: boolean;
  /** The settings of the layers below the origin. */
  beneath?: PaletteSettings;
}

function hasColorSource(keys: PaletteKeys): boolean {
  return PALETTE_SOURCE_KEYS.some((key) => getNested(keys, [key]) !== undefined);
}

/** A palette has one origin. A later layer that is an origin replaces the earlier one. */
export function setsBasePalette(layer: PaletteLayer): boolean {
  return hasColorSource(layer) || layer.logic === true;
}

/** `layers` are ordered lowest priority first. */
export function mergePaletteLayers(layers: readonly PaletteLayer[]): PaletteSettings {
  const origin = layers.findLastIndex(setsBasePalette);
  const first = layers.findIndex(({ colors, mode }) => mode !== undefined || Object.keys(colors).length > 0);
  const base = origin < 0 ? first : origin;
  const merge = (keysOf: (layer: PaletteLayer) => Table): Table =>
    asTable(mergeTables(layers.map((layer) => ({ palette: withoutUndefined(keysOf(layer)) }))).palette);
  // Roles are merged apart from the other keys, because a custom role may be named `variant` or `contrast`.
  const keys = merge(({ colors, ties, stored, ofScene, ...rest }) => rest) as Omit<PaletteLayer, "colors">;
  const withSources = merge(({ colors, scheme, image, source }) => ({
    ...renameNumberedRoles(colors),
    scheme,
    image,
    source,
  }));
  const roles = withoutKeys(withSources, PALETTE_SOURCE_KEYS) as Colors;
  const strongerRoles = layers.slice(base + 1).flatMap(({ colors }) => Object.keys(renameNumberedRoles(colors)));
  const colors = withoutKeys(roles, strongerRoles);
  return {
    ...keys,
    logic: keys.logic ?? false,
    ofScene: layers[origin]?.ofScene,
    colors,
    stronger: withoutKeys(roles, Object.keys(colors)),
    ties: tiesOf(layers),
    modeRank: rankOfMode(layers, base),
    beneath: origin > 0 ? mergePaletteLayers(layers.slice(0, origin)) : undefined,
  };
}

/** A followed shell is the origin, and decides the mode too. */
export function withShellOnTop(layers: readonly PaletteLayer[], shell: string): PaletteLayer[] {
  return [...layers.map(({ mode, ...rest }) => rest), { colors: {}, scheme: SHELL_PREFIX + shell }];
}

/** A plain colour in a later layer removes a role's link to another role. */
function tiesOf(layers: readonly PaletteLayer[]): PaletteLayer["ties"] {
  const ties = layers.flatMap(({ ties = {} }, at) =>
    Object.entries(ties).filter(([name]) => layers.findLastIndex(({ colors }) => Object.hasOwn(colors, name)) === at),
  );
  return ties.length > 0 ? Object.fromEntries(ties) : undefined;
}

function rankOfMode(layers: readonly PaletteLayer[], base: number): PaletteSettings["modeRank"] {
  const at = layers.findLastIndex(({ mode }) => mode !== undefined);
  // `config toggle` must also be able to switch the mode of a stored scheme.
  if (at >= 0 && (at > base || layers[at]?.stored)) return "stronger";
  return at === base ? "equal" : "weaker";
}

export function applyLogicResult(settings: PaletteSettings, chosen: PaletteKeys): PaletteSettings {
  const { scheme, image } = hasColorSource(chosen) ? chosen : settings;
  const decides = chosen.mode !== undefined && settings.modeRank !== "stronger";
  return {
    ...settings,
    scheme,
    image,
    source: chosen.source ?? settings.source,
    method: settings.method ?? chosen.method,
    variant: settings.variant ?? chosen.variant,
    contrast: settings.contrast ?? chosen.contrast,
    mode: decides ? chosen.mode : settings.mode,
    modeRank: decides ? "equal" : settings.modeRank,
    colors: { ...settings.colors, ...renameNumberedRoles(chosen.colors) },
  };
}
