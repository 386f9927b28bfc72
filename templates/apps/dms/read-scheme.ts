// Reads the colours that the shell shows. Only its dynamic theme needs matugen.

import { statIfThere } from "../../../runtime/base/files.ts";
import { getNested, getOwn, type Table } from "../../../runtime/base/object-helpers.ts";
import { expandHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import type { ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import { readShellJson, rolesFromShell } from "../../../runtime/theme/palette/schemes/shell-colors.ts";
import { colorsOfCustomTheme } from "./custom-theme.ts";
import { colorsFile, modeOf, ourThemeFile, readSettings, sessionFile, settingsFile } from "./files.ts";
import { readStockThemes, stockThemesFile, usesMatugen } from "./installation.ts";
import { title } from "./wallpaper.ts";

type Mode = "dark" | "light";

const THEME_KEYS = {
  background: "background",
  surface: "surfaceContainer",
  overlay: "surfaceContainerHigh",
  border: "outlineVariant",
  text: "surfaceText",
  muted: "surfaceVariantText",
  accent: "primary",
  on_accent: "primaryText",
  secondary: "secondary",
};

/** In this file, each container has the colour of the one below it. Its terminal colours lack magenta and cyan. */
const MATUGEN_KEYS = {
  background: "background",
  surface: "surface_container_high",
  overlay: "surface_container_highest",
  border: "outline_variant",
  text: "on_surface",
  muted: "on_surface_variant",
  accent: "primary",
  on_accent: "on_primary",
  secondary: "tertiary",
};

/** Returns "" unless a custom theme is selected. */
export function customThemeOf({ currentThemeName, customThemeFile }: Table): string {
  return currentThemeName === "custom" && typeof customThemeFile === "string" ? expandHome(customThemeFile) : "";
}

export function schemeFiles(): string[] {
  return [settingsFile(), sessionFile(), colorsFile(), customThemeOf(readSettings())].filter(Boolean);
}

/** The shell runs on its defaults until it first saves a file. */
const readSaved = (file: string): Table => (statIfThere(file) ? readShellJson(title, file, "") : {});

function fromMatugen(mode: Mode, whenMissing: string): ShellScheme["colors"] {
  const saved = readShellJson(title, colorsFile(), whenMissing);
  return rolesFromShell(title, colorsFile(), getNested(saved, ["colors", mode]), MATUGEN_KEYS);
}

function fromWallpaper(mode: Mode): ShellScheme["colors"] {
  if (statIfThere(colorsFile()) || usesMatugen()) return fromMatugen(mode, `Choose a wallpaper in ${title}.`);
  const message = `${title} needs matugen to take colours from the wallpaper, and matugen is missing or turned off.`;
  return fail("shell-colors-missing", message, `Install matugen, or choose another theme in ${title}.`);
}

function fromCustomTheme(settings: Table, mode: Mode): ShellScheme["colors"] {
  const [file, hint] = [customThemeOf(settings), `Choose another theme in ${title}.`];
  if (file === ourThemeFile())
    fail("shell-has-our-colors", `${title} is set to hypricer's theme, so it has no colours of its own.`, hint);
  if (!statIfThere(file))
    fail("shell-colors-missing", `${title}'s custom theme has no file.`, hint, { file: file || settingsFile() });
  const colors = colorsOfCustomTheme(readShellJson(title, file, hint), mode, settings.registryThemeVariants);
  return rolesFromShell(title, file, { background: colors.surface, ...colors }, THEME_KEYS);
}

function fromStockTheme(name: string, mode: Mode): ShellScheme["colors"] {
  const themes = readStockThemes(mode);
  // The shell shows blue for a name that it does not know.
  const theme = getOwn(themes, name) ?? themes.blue;
  if (theme) return rolesFromShell(title, stockThemesFile() ?? "", theme, THEME_KEYS);
  if (usesMatugen()) return fromMatugen(mode, `Choose a theme in ${title}.`);
  const message = `hypricer cannot find ${title}'s stock themes in its Common/StockThemes.js, and without matugen the shell does not save its colours.`;
  return fail("shell-colors-missing", message, `Install matugen, or choose a custom theme in ${title}.`);
}

export function readScheme(): ShellScheme {
  const [settings, mode] = [readSaved(settingsFile()), modeOf(readSaved(sessionFile()))];
  const name = String(settings.currentThemeName ?? "purple");
  if (name === "custom") return { colors: fromCustomTheme(settings, mode) };
  return { name, colors: name === "dynamic" ? fromWallpaper(mode) : fromStockTheme(name, mode) };
}
