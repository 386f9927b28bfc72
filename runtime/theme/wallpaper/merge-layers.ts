// Merges the `[wallpaper]` and `[monitor]` tables of all layers.

import { parseJson, type Table, withoutUndefined } from "../../base/object-helpers.ts";
import type { Mode } from "../../base/palette-roles.ts";
import { mergeTables } from "../../settings/layers.ts";
import type { ValuePerMode, WallpaperLayer } from "../palette-wallpaper-layer.ts";
import type { WorkspaceWallpaper } from "../scenes/types.ts";

/** `layers` are ordered lowest priority first. */
export function mergeWallpaperLayers(layers: readonly WallpaperLayer[]): WallpaperLayer {
  const tables = layers.map((layer): Table => withoutUndefined<unknown>({ ...layer }));
  return mergeTables([{ images: {} }, ...tables]) as unknown as WallpaperLayer;
}

export function valueForMode(given: ValuePerMode, mode: Mode): string {
  return typeof given === "string" ? given : (given[mode] ?? given.dark ?? given.light ?? "");
}

/** Returns the monitor whose picture gives the palette, or undefined if we do not set that picture. */
export function paletteSourceMonitor(
  { images, primary }: WallpaperLayer,
  isConnected: (monitor: string) => boolean,
): string | undefined {
  const chosen = primary !== undefined && isConnected(primary) ? primary : undefined;
  if (chosen !== undefined && Object.hasOwn(images, chosen)) return chosen;
  if (Object.hasOwn(images, "")) return "";
  return chosen === undefined ? Object.keys(images).find(isConnected) : undefined;
}

/** Returns each monitor's picture, if its current workspace has one. `shown` reads `shown_workspaces`. */
export function workspaceWallpapersByMonitor(
  wallpapers: readonly WorkspaceWallpaper[],
  shown: () => string | undefined,
): WallpaperLayer["images"] {
  if (wallpapers.length === 0) return {};
  const images = Object.entries(Object(parseJson(shown() ?? ""))).map(([monitor, name]) => {
    const found = wallpapers.findLast(({ workspace }) =>
      typeof workspace === "string" ? workspace === name : Number(name) >= workspace[0] && Number(name) <= workspace[1],
    );
    return [monitor, found?.image];
  });
  return withoutUndefined(Object.fromEntries(images));
}
