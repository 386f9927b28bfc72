// Some of a theme's files are found by their names. A theme may spell those names in any letter case.

import { basename } from "node:path";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { readThemeText, type ThemeFiles } from "./in-memory-theme-files.ts";

const HYPRICER_FILES = ["theme.toml", "template.conf", "template.lua", "logic/derived.ts", "logic/model.ts"];
export const OMARCHY_FILE_NAMES = [
  "colors.toml",
  "alacritty.toml",
  "light.mode",
  "icons.theme",
  "hyprland.conf",
  "hyprland.lua",
];

/** Renames each such file to its usual spelling, unless another file has that name already. */
export function normalizeFileNameCase(files: ThemeFiles): ThemeFiles {
  const isOmarchy = ![...files.keys()].some((path) => path.toLowerCase() === "theme.toml");
  const ofApps = Object.values(builtInApps()).flatMap(({ file, parts = {} }) =>
    [file, ...Object.values(parts)].map((name) => `apps/${name}`),
  );
  const usual = new Map(
    (isOmarchy ? OMARCHY_FILE_NAMES : [...HYPRICER_FILES, ...ofApps]).map((path) => [path.toLowerCase(), path]),
  );
  const renamed: ThemeFiles = new Map(files);
  for (const [path, file] of files) {
    const wanted =
      usual.get(path.toLowerCase()) ?? (isOmarchy ? path.replace(/^backgrounds\//i, "backgrounds/") : path);
    if (renamed.has(wanted)) continue;
    renamed.set(wanted, file);
    if (isOmarchy || !isNamed(files, path)) renamed.delete(path);
  }
  return renamed;
}

/** Whether a setting, a `source` line or an import may refer to the file by its original name. */
function isNamed(files: ThemeFiles, path: string): boolean {
  const name = basename(path).replace(/\.ts$/, "");
  return [...files.keys()].some(
    (other) => /\.(?:toml|conf|lua|[jt]s)$/i.test(other) && readThemeText(files, other)?.includes(name),
  );
}
