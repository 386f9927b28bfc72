// The layers' `[palette]` tables become one, and that with the logic's result one choice.

import type { PaletteKeys, PaletteLayer } from "../settings/look-layer.ts";
import { byName, type Colors } from "./derive.ts";
import { ROLES } from "./roles.ts";

export interface PaletteSettings extends PaletteKeys {
  logic: boolean;
  /** The roles of layers above the one that the palette comes from. `colors` has the rest. */
  stronger: Colors;
  /** How `mode` stands to that layer. */
  modeRank: "weaker" | "equal" | "stronger";
  ties?: PaletteLayer["ties"];
  /** That layer is a scene's. */
  ofScene?: boolean;
  /** What would be if that layer and those above it were not there. */
  beneath?: PaletteSettings;
}

function hasColorsFrom({ scheme, image, source }: PaletteKeys): boolean {
  return (scheme ?? image ?? source) !== undefined;
}

/** A palette has one origin: a later layer's takes the earlier one's place. */
export function isOrigin(layer: PaletteLayer): boolean {
  return hasColorsFrom(layer) || layer.logic === true;
}

/** `layers` are weakest first. */
export function settle(layers: readonly PaletteLayer[]): PaletteSettings {
  const origin = layers.findLastIndex(isOrigin);
  const first = layers.findIndex(({ colors, mode }) => mode !== undefined || Object.keys(colors).length > 0);
  const base = origin < 0 ? first : origin;
  // Roles beat a scheme or an image, so an earlier layer's would hide it. Those of the theme's own naming stay.
  const hidden = layers.findLastIndex(hasColorsFrom);
  const rolesByLayer = layers.map(({ colors }, at) =>
    Object.entries(byName(colors)).filter(([role]) => at >= hidden || !ROLES.includes(role)),
  );
  const rolesOf = (from: number, to?: number): Colors => Object.fromEntries(rolesByLayer.slice(from, to).flat());
  const last = <Key extends keyof PaletteKeys>(key: Key): PaletteKeys[Key] | undefined =>
    layers.findLast((layer) => layer[key] !== undefined)?.[key];
  const { scheme, image, source, logic = false, ofScene } = layers[origin] ?? {};
  const beneath = origin > 0 ? settle(layers.slice(0, origin)) : undefined;
  const stronger = rolesOf(base + 1);
  return {
    scheme: typeof scheme === "object" ? { ...asPair(beneath?.scheme), ...scheme } : scheme,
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

/** A later layer's plain colour unties a role. */
function tiesOf(layers: readonly PaletteLayer[]): PaletteLayer["ties"] {
  const ties = layers.flatMap(({ ties = {} }, at) =>
    Object.entries(ties).filter(([name]) => layers.findLastIndex(({ colors }) => Object.hasOwn(colors, name)) === at),
  );
  return ties.length > 0 ? Object.fromEntries(ties) : undefined;
}

/** Half a pair takes its other half from the pair beneath it. */
function asPair(scheme: PaletteKeys["scheme"]): object {
  return typeof scheme === "object" ? scheme : {};
}

function rankOfMode(layers: readonly PaletteLayer[], base: number): PaletteSettings["modeRank"] {
  const at = layers.findLastIndex(({ mode }) => mode !== undefined);
  // `config toggle` must be able to turn a scheme that was stored too.
  if (at >= 0 && (at > base || layers[at]?.stored)) return "stronger";
  return at === base ? "equal" : "weaker";
}

export function withLogic(settings: PaletteSettings, chosen: PaletteKeys): PaletteSettings {
  const { scheme, image } = hasColorsFrom(chosen) ? chosen : settings;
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
    colors: { ...settings.colors, ...byName(chosen.colors) },
  };
}
