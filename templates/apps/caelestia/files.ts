import { join } from "node:path";
import { configHome, stateHome } from "../../../runtime/base/paths.ts";

export const schemeFile = (): string => join(stateHome(), "caelestia/scheme.json");
export const wallpaperFile = (): string => join(stateHome(), "caelestia/wallpaper/path.txt");
/** Caelestia's dotfiles print this in each new terminal. */
export const sequencesFile = (): string => join(stateHome(), "caelestia/sequences.txt");
export const cliConfig = (): string => join(configHome(), "caelestia/cli.json");
export const shellConfig = (): string => join(configHome(), "caelestia/shell.json");
