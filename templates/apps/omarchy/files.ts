// Where Omarchy keeps its files. It ignores the XDG variables.

import { join } from "node:path";
import { listIfThere, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { home, systemPath } from "../../../runtime/base/paths.ts";

export const OUR_THEME = "hypricer";

export const inConfig = (...parts: string[]): string => join(home(), ".config/omarchy", ...parts);
export const inState = (...parts: string[]): string => join(home(), ".local/state/omarchy", ...parts);
export const inOurTheme = (...parts: string[]): string => inConfig("themes", OUR_THEME, ...parts);

/**
 * Our theme's colors.toml is a link to this file. Omarchy copies the link, and leaves hidden files behind. The file is
 * not in hypricer's root, because Omarchy writes through a broken link, and makes no terminal configs without colours.
 */
export const ourColorsFile = (): string => inOurTheme(".colors.toml");
/** The name of the theme that an undo selects. */
export const earlierThemeFile = (): string => inOurTheme(".earlier-theme");
/** A `WallpaperNote`. */
export const wallpaperNoteFile = (): string => inOurTheme(".wallpaper.json");

/** The picture that hypricer set last, and the one that the user had chosen before. */
export interface WallpaperNote {
  ours?: string;
  theirs?: string;
}

/** Version 3 has no shell. It uses waybar and swaybg. */
export function isVersion3(): boolean {
  return !statIfThere(inState("current/theme.name")) && statIfThere(inConfig("current/theme.name")) !== undefined;
}

/** Each choice of a theme replaces `theme` in this folder with a new copy. */
export const inCurrent = (...parts: string[]): string => (isVersion3() ? inConfig : inState)("current", ...parts);

export const currentTheme = (): string | undefined => readIfThere(inCurrent("theme.name"))?.trim() || undefined;

export function installFolder(): string {
  const [packaged, cloned] = [systemPath("/usr/share/omarchy"), join(home(), ".local/share/omarchy")];
  return process.env.OMARCHY_PATH || (statIfThere(packaged) && !isVersion3() ? packaged : cloned);
}

/** The user's folder comes first, because its files replace those of a stock theme with the same name. */
const themeParents = (): string[] => [inConfig("themes"), join(installFolder(), "themes")];

export function foldersOfTheme(name: string): string[] {
  return themeParents()
    .map((parent) => join(parent, name))
    .filter((folder) => statIfThere(folder)?.isDirectory());
}

/** All themes but ours. */
export function themeNames(): string[] {
  const names = [...new Set(themeParents().flatMap(listIfThere))].sort();
  return names.filter((name) => name !== OUR_THEME && !name.startsWith(".") && foldersOfTheme(name).length > 0);
}
