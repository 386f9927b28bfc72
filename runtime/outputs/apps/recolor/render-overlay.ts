// Renders the overlay: the rules that override a style sheet's colours with those of one palette.

import { formatCssColor, hexToRgb, rgbToHex } from "../../../base/color.ts";
import type { Problem } from "../../../base/problem.ts";
import { formatAssignment } from "../../../languages/hyprlang/lines.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import { completePalette, overrideRolesAndMode } from "../../../theme/palette/derive-missing-roles.ts";
import type { ColorPlaceholder, ColorSlot, OverlayLine, PicturePlaceholder, SheetAnalysis } from "./analysis-types.ts";
import { ContrastSolver, type PreferredColor } from "./fix-contrast.ts";
import { faintTextProblem, paletteProblems } from "./not-recolored.ts";
import { PaletteMapper } from "./palette-mapper.ts";

const hexWithAlpha = (color: string, alpha: number): string =>
  color.slice(1) +
  Math.round(alpha * 255)
    .toString(16)
    .padStart(2, "0");

const NOTATIONS: Record<NonNullable<ColorPlaceholder["notation"]>, (color: string, alpha: number) => string> = {
  css: formatCssColor,
  channels: (color) => hexToRgb(color).join(", "),
  hyprlang: (color, alpha) => `rgba(${hexWithAlpha(color, alpha)})`,
  "hyprlang-markup": (color, alpha) => `##${alpha < 1 ? hexWithAlpha(color, alpha) : color.slice(1)}`,
};

/**
 * Adds to `problems` what cannot follow this palette. `pictures` has the files that replace the user's pictures, and
 * `opacity` is that of the panels.
 */
export function renderOverlay(
  analysis: SheetAnalysis,
  palette: StringMap,
  problems: Problem[] = [],
  pictures: ReadonlyMap<PicturePlaceholder, string> = new Map(),
  opacity?: number,
): string {
  const colors = colorsOf(analysis, palette, problems);
  /** Returns undefined for a part that does not change. */
  const replacement = (part: OverlayLine["parts"][number]): string | undefined => {
    if (typeof part === "string") return undefined;
    if ("picture" in part) {
      const file = pictures.get(part);
      return file && formatAssignment("", file).slice(" = ".length);
    }
    const color = colors.get(part.paint);
    if (part.isPanel && opacity !== undefined) return formatCssColor(color ?? rgbToHex(part.paint.rgb), opacity);
    return color && NOTATIONS[part.notation ?? "css"](color, part.alpha);
  };
  const format = (part: OverlayLine["parts"][number]): string =>
    typeof part === "string" ? part : (replacement(part) ?? ("original" in part ? part.original : ""));
  const lineText = ({ optional, parts }: OverlayLine, indent: string): string =>
    !optional || parts.some(replacement) ? `${indent}${parts.map(format).join("")}\n` : "";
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

function colorsOf(analysis: SheetAnalysis, palette: StringMap, problems: Problem[]): Map<ColorSlot, string> {
  const { mode, icons, families, meanings, requirements } = analysis;
  const own = new PaletteMapper(palette, families);
  /** The palette's hues, in the sheet's own light or dark mode. */
  let inSheetMode = palette.mode === mode ? own : undefined;
  const preferences = new Map<ColorSlot, PreferredColor>();
  for (const [paint, meaning] of meanings) {
    const usesSheetMode = !paint.pin && (icons !== undefined || paint.onWallpaper);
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
  const solver = new ContrastSolver(preferences, requirements, hexToRgb(own.role("background")));
  const colors = solver.solve();
  problems.push(
    ...paletteProblems(analysis, palette, preferences, colors),
    ...solver.tooFaint().flatMap(faintTextProblem),
  );
  return colors;
}
