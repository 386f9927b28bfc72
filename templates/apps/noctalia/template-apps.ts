// The apps that Noctalia's templates theme.

import { readIfThere } from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";

/** By a template's id, in either version. Any other template has the name of its app. */
const APPS_BY_ID: Record<string, string[]> = {
  gtk: ["gtk3", "gtk4", "desktop"],
  gtk3: ["gtk3", "desktop"],
  gtk4: ["gtk4", "desktop"],
  qt: ["qt5ct", "qt6ct"],
  kcolorscheme: ["kde"],
  hyprland: ["Hyprland"],
  pywalfox: ["pywal", "firefox"],
  discord: ["vesktop"],
  code: ["vscode"],
  zenBrowser: ["zen"],
  "zen-browser": ["zen"],
  "spicetify-noctalia": ["spicetify"],
  "chromium-based": ["chromium"],
  "papirus-icons": ["icons"],
};

/** For these apps it only writes a theme, which the user has to select in one of these files. */
const SELECTED_IN: Record<string, string[]> = {
  helix: ["helix/config.toml"],
  zed: ["zed/settings.json"],
  qt5ct: ["qt5ct/qt5ct.conf"],
  qt6ct: ["qt6ct/qt6ct.conf"],
  zathura: ["zathura/zathurarc"],
  vesktop: ["vesktop/settings/settings.json"],
  vscode: ["Code", "Code - OSS", "VSCodium"].map((folder) => `${folder}/User/settings.json`),
};

export const appsOfTemplate = (id: string): string[] => getOwn(APPS_BY_ID, id) ?? [id];

function loadsItsTheme(app: string): boolean {
  return getOwn(SELECTED_IN, app)?.some((path) => /noctalia/i.test(readIfThere(resolveAppPath(path)) ?? "")) ?? true;
}

export function appsThemedBy(ids: readonly string[]): string[] {
  return [...new Set(ids.flatMap(appsOfTemplate))].filter(loadsItsTheme);
}
