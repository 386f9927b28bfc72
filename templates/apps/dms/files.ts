import { join } from "node:path";
import { readJsonIfThere } from "../../../runtime/base/files.ts";
import { asTable, type Table } from "../../../runtime/base/object-helpers.ts";
import { cacheHome, configHome, stateHome } from "../../../runtime/base/paths.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { readTextFile } from "../../../runtime/base/read-text-file.ts";

export const settingsFile = (): string => join(configHome(), "DankMaterialShell/settings.json");
/** It has the mode and the wallpaper. The shell reads it only at its start. */
export const sessionFile = (): string => join(stateHome(), "DankMaterialShell/session.json");
/** matugen writes this. */
export const colorsFile = (): string => join(cacheHome(), "DankMaterialShell/dms-colors.json");
/** It is not in live/, because the shell stops watching a theme whose folder has been deleted. */
export const ourThemeFile = (): string => join(stateHome(), "DankMaterialShell/hypricer.json");

export const readSettings = (): Table =>
  asTable(tryOrUndefined(() => Bun.JSONC.parse(readTextFile(settingsFile()).text)));
export const readSession = (): Table => asTable(readJsonIfThere(sessionFile()));
export const modeOf = (session: Table): "dark" | "light" => (session.isLightMode === true ? "light" : "dark");
