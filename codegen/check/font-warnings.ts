// Names the user's fonts that are not installed. A theme's missing font is only left out.

import { getNested } from "../../runtime/base/object-helpers.ts";
import { type Problem, type SourceLocation, truncate, warning } from "../../runtime/base/problem.ts";
import { lastLayerWith } from "../../runtime/settings/layers.ts";
import { closestFont, installedFonts, isFontInstalled } from "../../runtime/system/fonts.ts";
import { FONT_KEYS } from "../../runtime/theme/style/types.ts";
import type { Settings } from "../load/settings-layers.ts";

interface FontSetting {
  path: readonly string[];
  value: unknown;
  place?(): SourceLocation;
}

/** True for a font of `[style]` or of a scene's `style`. */
export function isFontKey(path: readonly string[]): boolean {
  const [section, key, ...rest] = path[0] === "scene" ? path.slice(2) : path;
  return section === "style" && rest.length === 0 && FONT_KEYS.some((each) => each === key);
}

export function checkFonts({ user, merged }: Settings): Problem[] {
  const tables = [["style"], ...Object.keys(merged.scene ?? {}).map((scene) => ["scene", scene, "style"])];
  const paths = tables.flatMap((table) => FONT_KEYS.map((key) => [...table, key]));
  return missingFontWarnings(
    paths.flatMap((path) => {
      const layer = lastLayerWith(user, path);
      return layer ? { path, value: getNested(layer.table, path), place: () => layer.place(path) } : [];
    }),
  );
}

/** Settings that are not fonts are ignored. */
export function missingFontWarnings(settings: readonly FontSetting[]): Problem[] {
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
