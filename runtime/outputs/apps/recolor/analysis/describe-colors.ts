// The part of an analysis that does not depend on the sheet's language.

import { hexToRgb } from "../../../../base/color.ts";
import {
  type AnalysisRequest,
  type ColorSlot,
  KEEP_COLOR_PIN,
  type SheetAnalysis,
  type TextOnLayers,
} from "../analysis-types.ts";
import { classifyColors } from "./classify-colors.ts";
import { contrastRequirements } from "./contrast-requirements.ts";

export function describeColors(
  paints: ColorSlot[],
  pairs: TextOnLayers[],
  { onPalette }: AnalysisRequest,
): Pick<SheetAnalysis, "mode" | "families" | "meanings" | "requirements"> {
  if (onPalette) for (const paint of paints) paint.onWallpaper = false;
  // On the wallpaper, only the GTK theme's own colour is sure to stay readable.
  for (const paint of paints) if (paint.onWallpaper && paint.ifDark) paint.pin ??= KEEP_COLOR_PIN;
  const classified = classifyColors(paints, pairs);
  const isDim = (paint: ColorSlot): boolean => {
    const meaning = classified.meanings.get(paint);
    return meaning?.kind !== "grey" || (meaning.step > 0 && meaning.step < 4);
  };
  const backdrop = onPalette ? hexToRgb(classified.mode === "dark" ? "#181818" : "#e8e8e8") : undefined;
  return { ...classified, requirements: contrastRequirements(pairs, isDim, backdrop) };
}
