// A running GTK app reloads a theme only when its name changes, so each of our themes alternates between two names.
// A setting is in the form that gsettings prints.

import { quoteGSettingsString } from "../../../system/gsettings.ts";

export const THEME_NAMES = ["hypricer", "hypricer-2"] as const;

export function isOurThemeName(setting: string): boolean {
  return THEME_NAMES.map(quoteGSettingsString).includes(setting);
}

/** Returns the setting that makes apps show our theme. `hasChanged` says that its files have changed. */
export function nextThemeName(setting: string, hasChanged: boolean): string {
  if (isOurThemeName(setting) && !hasChanged) return setting;
  const [first = "", second = ""] = THEME_NAMES.map(quoteGSettingsString);
  return setting === first ? second : first;
}
