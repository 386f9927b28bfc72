// What `status` and the commands that change the look are told about the palette and the wallpaper.

import type { Mode } from "../base/palette-roles.ts";
import type { AccentChoices, Palette } from "./palette/make-palette.ts";
import type { WallpaperLayer } from "./palette-wallpaper-layer.ts";
import type { MonitorWallpaper } from "./wallpaper/choose-pictures.ts";

export interface PaletteWallpaperStatus {
  /** The name or file of the current scheme. */
  scheme: string | null;
  /** Null if the theme has no palette. */
  mode: Mode | null;
  /** The picture that the colours come from. */
  image: string | null;
  accent: string;
  /** Null unless the colours come from a picture. They are overridden if `palette.accent` is set. */
  accents: (AccentChoices & { is_overridden: boolean }) | null;
  /** True if a new picture needs Material's source colour. */
  uses_material: boolean;
  /** How much the wallpaper is recoloured, from 0 to 1. */
  recolor: number;
  wallpapers: Array<{ monitor: string | null; path: string; folder: string | null }>;
}

interface Look {
  palette: Palette;
  pictures: readonly MonitorWallpaper[];
  wallpaperSettings: WallpaperLayer;
  usesMaterial: boolean;
}

export function describePaletteAndWallpaper(look: Look, hasPalette: boolean): PaletteWallpaperStatus {
  const { scheme, image, accents, colors, origins } = look.palette;
  return {
    scheme: scheme?.name ?? null,
    mode: hasPalette ? (colors.mode as Mode) : null,
    image: image ?? null,
    accent: colors.accent ?? "",
    accents: accents ? { ...accents, is_overridden: origins.accent === "role" } : null,
    uses_material: look.usesMaterial,
    recolor: look.wallpaperSettings.recolor ?? 0,
    wallpapers: look.pictures.map(({ monitor, path, folder }) => ({
      monitor: monitor || null,
      path,
      folder: folder ?? null,
    })),
  };
}
