// Warns about values of `[style]` and `[design]` that are valid, but will not show as the user expects.

import { closestName } from "../../runtime/base/did-you-mean.ts";
import { getNested } from "../../runtime/base/object-helpers.ts";
import { type Problem, type SourceLocation, truncate, warning } from "../../runtime/base/problem.ts";
import { lastLayerWith } from "../../runtime/settings/layers.ts";
import { closestFont, installedFonts, isFontInstalled } from "../../runtime/system/fonts.ts";
import { FONT_KEYS } from "../../runtime/theme/style/types.ts";
import type { Settings } from "../load/settings-layers.ts";
import { BAR_MODULES } from "../schema/style-and-design.ts";

interface StyleSetting {
  path: readonly string[];
  value: unknown;
  place?(): SourceLocation;
}

/** True for a font of `[style]` or of a scene's `style`. */
export function isFontKey(path: readonly string[]): boolean {
  const [section, key, ...rest] = path[0] === "scene" ? path.slice(2) : path;
  return section === "style" && rest.length === 0 && FONT_KEYS.some((each) => each === key);
}

/** A theme's missing font is not named, because it is only left out. */
export function checkStyle(settings: Settings): Problem[] {
  const { user, merged } = settings;
  const tables = [["style"], ...Object.keys(merged.scene ?? {}).map((scene) => ["scene", scene, "style"])];
  const fonts = tables
    .flatMap((table) => FONT_KEYS.map((key) => [...table, key]))
    .flatMap((path) => {
      const layer = lastLayerWith(user, path);
      return layer ? { path, value: getNested(layer.table, path), place: () => layer.place(path) } : [];
    });
  const design = Object.entries(merged.design ?? {}).map(([key, value]) => ({
    path: ["design", key],
    value,
    place: () => settings.place("design", key),
  }));
  const warnings = styleWarnings([...fonts, ...design]);
  if (design.length === 0 || merged.apps) return warnings;
  const message = "No app gets this design or your style, because the theme lists no apps.";
  return [...warnings, warning("design-without-apps", message, 'Add apps = ["*"] to it.', design[0]?.place())];
}

/** Settings of other kinds are ignored. */
export function styleWarnings(settings: readonly StyleSetting[]): Problem[] {
  return [...missingFontWarnings(settings), ...settings.flatMap(misspeltModuleWarnings)];
}

/** Any other name may be one of the bar's own modules. */
function misspeltModuleWarnings({ path, value, place }: StyleSetting): Problem[] {
  const names = path[0] === "design" && Array.isArray(value) ? value.map(String) : [];
  return names.flatMap((name) => {
    const near = /^\w+$/.test(name) && closestName(name.toLowerCase(), BAR_MODULES);
    if (!near || near === name) return [];
    const message = `The bar has no module "${truncate(name, 60)}" for ${path.join(".")}.`;
    return warning("unknown-module", message, `Did you mean "${near}"?`, place?.());
  });
}

function missingFontWarnings(settings: readonly StyleSetting[]): Problem[] {
  const named = settings.filter(({ path, value }) => isFontKey(path) && value);
  const fonts = named.length > 0 ? installedFonts() : undefined;
  return named.flatMap(({ path, value, place }) => {
    const name = String(value);
    if (!fonts || isFontInstalled(name, fonts)) return [];
    const near = closestFont(name, fonts);
    const message = `The font ${truncate(JSON.stringify(name), 60)} of ${path.join(".")} is not installed, so apps show another.`;
    const hint = near ? `Did you mean "${near}"?` : "Install it, or choose one from `fc-list : family`.";
    return warning("font-not-installed", message, hint, place?.());
  });
}
