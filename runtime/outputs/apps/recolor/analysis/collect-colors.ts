// Collects the colours that can be replaced independently, and the pairs of them that must stay readable.

import { hexToRgb, rgbToHex } from "../../../../base/color.ts";
import { type CssColor, isColorPart } from "../../../../languages/css/evaluate-colors.ts";
import { formatSelector } from "../../../../languages/css/selectors.ts";
import {
  type AnalysisRequest,
  type ColorLayer,
  type ColorSlot,
  type ColorUsage,
  KEEP_COLOR_PIN,
  type TextOnLayers,
} from "../analysis-types.ts";
import { MIN_VISIBLE_ALPHA } from "../not-recolored.ts";
import type { CascadedSheet } from "./add-color-declarations.ts";
import type { WidgetText } from "./cascade.ts";
import { type Declaration, firstColor } from "./flatten-sheet.ts";
import { GTK_THEME_COLORS } from "./gtk-theme.ts";
import type { SheetModel } from "./sheet-model.ts";
import { MIN_COVERAGE, mergePairs } from "./text-pairs.ts";

/** Matches selectors for error states. */
export const ERROR_STATE_REGEX = /critical|urgent|error|disconnected|needs-attention|muted/;

export interface CollectedColors {
  byColor: Map<CssColor, ColorSlot>;
  /** The colours that the app's built-in sheet uses by name. */
  byName: Map<string, ColorSlot>;
  pairs: TextOnLayers[];
  panels: Set<CssColor>;
}

function purposeOf({ property, value }: Declaration): ColorUsage {
  if (property === "color") return "foreground";
  // A text shadow separates the text from what is behind it, as a background does.
  if (/^background|text-shadow/.test(property)) return "background";
  return property.endsWith("shadow") && !value.includes("inset") ? "shadow" : "line";
}

export function collectColors(
  { predefinedRoles: predefined }: SheetModel,
  { sheet, samples }: CascadedSheet,
  request: AnalysisRequest,
): CollectedColors {
  const { beneath, pins = {}, formerTheme } = request;
  const found: CollectedColors = {
    byColor: new Map(),
    byName: new Map(),
    pairs: [],
    panels: new Set(request.panels ? samples.flatMap(panelOf) : []),
  };
  const shared = new Map<unknown, ColorSlot>();
  const originOf = (name = ""): Partial<ColorSlot> => {
    if (sheet.definitions.has(name)) return {};
    if (predefined.has(name)) return { pin: predefined.get(name), named: true };
    const [role, light = "", dark = ""] = GTK_THEME_COLORS[name] ?? [];
    if (!role) return {};
    if (formerTheme) return { role, rgb: hexToRgb(formerTheme === "dark" ? dark : light) };
    return { role, ifDark: hexToRgb(dark) };
  };
  const frames = [...sheet.animations.values()].flat().flatMap(({ declarations }) => declarations);
  for (const declaration of [...sheet.declarations, ...frames]) {
    const purpose = purposeOf(declaration);
    const selector = formatSelector((declaration.copies ?? declaration).selector);
    for (const color of declaration.value.filter(isColorPart)) {
      const origin = originOf(color.names.at(-1));
      const name = beneath && declaration.beneath ? color.names[0] : undefined;
      const cannotOverride = declaration.final || (declaration.beneath && !name);
      const pinned = [...color.names, rgbToHex(color.rgb)].map((key) => pins[key]).find(Boolean);
      const pin = origin.pin ?? (cannotOverride ? KEEP_COLOR_PIN : pinned);
      const { rgb, alpha } = color;
      const traits = [purpose, rgb, alpha, pin, origin.role, ERROR_STATE_REGEX.test(selector)].join();
      // A text or a see-through background may be on the wallpaper in one rule, and not in another.
      const isOwn = purpose === "foreground" || (purpose === "background" && alpha < MIN_COVERAGE);
      const key = name ?? (isOwn ? color : traits);
      const paint = shared.getOrInsert(key, { purpose, rgb, alpha, ...origin, pin, selectors: [], onWallpaper: false });
      paint.selectors.push(selector);
      paint.place ??= (declaration.copies ?? declaration).place;
      found.byColor.set(color, paint);
      if (name) found.byName.set(name, paint);
    }
  }
  found.pairs = pairsOf(samples, found.byColor);
  shareWithCopies(sheet.declarations, found);
  return found;
}

/** A tooltip or a menu lies over other text, and so keeps its opacity. */
function panelOf({ fills, temporary }: WidgetText): CssColor[] {
  const isVisible = (each: Declaration): boolean =>
    each.property === "background-color" && (firstColor(each)?.alpha ?? 0) >= MIN_VISIBLE_ALPHA;
  const lowest = temporary ? undefined : fills.map(({ declaration }) => declaration).find(isVisible);
  const isPopup = lowest?.selector.some(({ type = "" }) => /^(?:tooltip|menu)/.test(type));
  return lowest && !isPopup ? [firstColor(lowest) as CssColor] : [];
}

/** A text colour that our copies replace on all known widgets may apply to unknown ones, so it follows a copy. */
function shareWithCopies(declarations: Declaration[], { byColor, pairs }: CollectedColors): void {
  const weights = new Map<ColorSlot | undefined, number>();
  for (const { foreground, weight } of pairs)
    weights.set(foreground.paint, (weights.get(foreground.paint) ?? 0) + weight);
  const weightOf = (each: Declaration): number => weights.get(byColor.get(firstColor(each) as CssColor)) ?? 0;
  const textColors = declarations.filter((each) => each.copies && each.property === "color" && weightOf(each) > 0);
  for (const [original, copies] of Map.groupBy(textColors, ({ copies }) => copies as Declaration)) {
    const main = copies.reduce((most, each) => (weightOf(each) > weightOf(most) ? each : most));
    if (weightOf(original) === 0 && !original.beneath)
      byColor.set(firstColor(original) as CssColor, byColor.get(firstColor(main) as CssColor) as ColorSlot);
  }
}

function pairsOf(samples: WidgetText[], byColor: CollectedColors["byColor"]): TextOnLayers[] {
  const layer = (color: CssColor, factor = 1): ColorLayer => ({
    paint: byColor.get(color) as ColorSlot,
    alpha: color.alpha * factor,
  });
  const pairs = samples.map(({ foreground, alphaFactor, backgrounds, fade, temporary }) => ({
    foreground: layer(firstColor(foreground.declaration) as CssColor, alphaFactor),
    backgrounds: backgrounds.map(({ color }) => layer(color)),
    // A name of the app's built-in sheet is for all its text, and is not changed for a part that is dimmed.
    fade: foreground.declaration.beneath && foreground.declaration.place ? undefined : fade,
    weight: temporary ? 0.01 : 1,
  }));
  return mergePairs(pairs);
}
