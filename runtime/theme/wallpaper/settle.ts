// Merges the `[wallpaper]` and `[monitor]` tables of all layers.

import { defined, merge, parseJson, type Table } from "../../base/records.ts";
import type { Mode } from "../palette/roles.ts";
import type { WorkspaceWallpaper } from "../scenes/scene.ts";
import type { ByMode, WallpaperLayer } from "../settings/look-layer.ts";

/** `layers` are ordered lowest priority first. */
export function settleWallpaper(layers: readonly WallpaperLayer[]): WallpaperLayer {
  const tables = layers.map((layer): Table => defined<unknown>({ ...layer }));
  return tables.reduce(merge, { images: {} }) as unknown as WallpaperLayer;
}

export function halfFor(given: ByMode, mode: Mode): string {
  return typeof given === "string" ? given : (given[mode] ?? given.dark ?? given.light ?? "");
}

/** Returns the monitor whose picture gives the palette, or undefined if we do not set that picture. */
export function leadingMonitor(
  { images, primary }: WallpaperLayer,
  isConnected: (monitor: string) => boolean,
): string | undefined {
  const chosen = primary !== undefined && isConnected(primary) ? primary : undefined;
  if (chosen !== undefined && Object.hasOwn(images, chosen)) return chosen;
  if (Object.hasOwn(images, "")) return "";
  return chosen === undefined ? Object.keys(images).find(isConnected) : undefined;
}

/** Returns each monitor's picture, if its current workspace has one. `shown` reads `shown_workspaces`. */
export function workspaceImages(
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
  return defined(Object.fromEntries(images));
}
