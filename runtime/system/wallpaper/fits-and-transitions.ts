// The values of `wallpaper.fit` and `wallpaper.transition`.

export type WallpaperFit = "cover" | "contain" | "stretch" | "center" | "tile";

/** The other names are those of swaybg and swww. */
export const FITS = {
  cover: "cover",
  contain: "contain",
  stretch: "stretch",
  center: "center",
  tile: "tile",
  fill: "cover",
  crop: "cover",
  fit: "contain",
} as const satisfies Record<string, WallpaperFit>;
export const FIT_NAMES = Object.keys(FITS) as Array<keyof typeof FITS>;

/** Only swww and awww have transitions, so these are their names. */
export const TRANSITIONS = [
  "none",
  "simple",
  "fade",
  "left",
  "right",
  "top",
  "bottom",
  "wipe",
  "wave",
  "grow",
  "center",
  "any",
  "outer",
  "random",
] as const;
