// Renders the overlay: CSS rules that override a style sheet's colours with those of one palette.

import { formatCssColor, hexToRgb, rgbToHex } from "../../../base/color.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import { completePalette, overrideRolesAndMode } from "../../../theme/palette/derive-missing-roles.ts";
import type { ColorSlot, OverlayLine, SheetAnalysis } from "./analysis-types.ts";
import { ContrastSolver, type PreferredColor } from "./fix-contrast.ts";
import { PaletteMapper } from "./palette-mapper.ts";

export function renderOverlay(analysis: SheetAnalysis, palette: StringMap): string {
  const colors = colorsOf(analysis, palette);
  const format = (part: OverlayLine["parts"][number]): string => {
    if (typeof part === "string") return part;
    const color = colors.get(part.paint);
    if (!color) return part.original;
    return part.channels ? hexToRgb(color).join(", ") : formatCssColor(color, part.alpha);
  };
  const lineText = ({ optional, parts }: OverlayLine, indent: string): string => {
    const isNeeded = !optional || parts.some((part) => typeof part !== "string" && colors.has(part.paint));
    return isNeeded ? `${indent}${parts.map(format).join("")};\n` : "";
  };
  const rules = analysis.rules.map(({ within, selectors }) => {
    const bodies = selectors.map(([selector, lines]) => lines.map((line) => lineText(line, selector && "  ")).join(""));
    const text = selectors.map(([selector], at) => {
      if (!selector || !bodies[at]) return bodies[at];
      return bodies[at] === bodies[at + 1] ? `${selector},\n` : `${selector} {\n${bodies[at]}}\n`;
    });
    return within ? `${within} {\n${text.join("")}}\n` : text.join("");
  });
  return rules.join("");
}

function colorsOf(analysis: SheetAnalysis, palette: StringMap): Map<ColorSlot, string> {
  const { mode, keepsMode, families, meanings, requirements } = analysis;
  const own = new PaletteMapper(palette, families);
  /** The palette's hues, in the sheet's own light or dark mode. */
  let inSheetMode = palette.mode === mode ? own : undefined;
  const preferences = new Map<ColorSlot, PreferredColor>();
  for (const [paint, meaning] of meanings) {
    const usesSheetMode = !paint.pin && (keepsMode || paint.onWallpaper);
    if (usesSheetMode)
      inSheetMode ??= new PaletteMapper(completePalette(overrideRolesAndMode(palette, {}, mode)), families);
    const mapper = (usesSheetMode && inSheetMode) || own;
    const isGreyText = paint.purpose === "foreground" && meaning.kind !== "hue";
    preferences.set(paint, {
      color: mapper.colorOf(meaning, paint) ?? rgbToHex(paint.rgb),
      alternatives: isGreyText ? ["text", "background"].map((role) => mapper.role(role)) : [],
      modeInverted: !usesSheetMode && palette.mode !== mode,
    });
  }
  return new ContrastSolver(preferences, requirements, hexToRgb(own.role("background"))).solve();
}
