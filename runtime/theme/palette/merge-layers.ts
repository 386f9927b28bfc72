// Merges the `[palette]` tables of all layers, and then the result of the palette's logic.

import { ROLES } from "../../base/palette-roles.ts";
import type { PaletteKeys, PaletteLayer } from "../palette-wallpaper-layer.ts";
import { type Colors, renameNumberedRoles } from "./derive-missing-roles.ts";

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

function hasColorSource({ scheme, image, source }: PaletteKeys): boolean {
  return (scheme ?? image ?? source) !== undefined;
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
  // Roles override a scheme or an image, so the standard roles of earlier layers are dropped. Custom roles are kept.
  const lastSource = layers.findLastIndex(hasColorSource);
  const rolesByLayer = layers.map(({ colors }, at) =>
    Object.entries(renameNumberedRoles(colors)).filter(([role]) => at >= lastSource || !ROLES.includes(role)),
  );
  const rolesOf = (from: number, to?: number): Colors => Object.fromEntries(rolesByLayer.slice(from, to).flat());
  const last = <Key extends keyof PaletteKeys>(key: Key): PaletteKeys[Key] | undefined =>
    layers.findLast((layer) => layer[key] !== undefined)?.[key];
  const { scheme, image, source, logic = false, ofScene } = layers[origin] ?? {};
  const beneath = origin > 0 ? mergePaletteLayers(layers.slice(0, origin)) : undefined;
  const stronger = rolesOf(base + 1);
  // A layer that sets only `dark` or `light` inherits the other from the layer below.
  const inheritedPair = typeof beneath?.scheme === "object" ? beneath.scheme : {};
  return {
    scheme: typeof scheme === "object" ? { ...inheritedPair, ...scheme } : scheme,
    image,
    source,
    logic,
    ofScene,
    mode: last("mode"),
    variant: last("variant"),
    contrast: last("contrast"),
    colors: Object.fromEntries(Object.entries(rolesOf(0, base + 1)).filter(([role]) => !Object.hasOwn(stronger, role))),
    stronger,
    ties: tiesOf(layers),
    modeRank: rankOfMode(layers, base),
    beneath,
  };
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
    variant: settings.variant ?? chosen.variant,
    contrast: settings.contrast ?? chosen.contrast,
    mode: decides ? chosen.mode : settings.mode,
    modeRank: decides ? "equal" : settings.modeRank,
    colors: { ...settings.colors, ...renameNumberedRoles(chosen.colors) },
  };
}
