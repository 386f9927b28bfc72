// The WCAG contrast of text on a stack of backgrounds, which may be translucent.

import { blendRgb, contrastRatio, type Rgb } from "../../../base/color.ts";
import type { ColorLayer, ColorSlot, TextOnLayers } from "./analysis-types.ts";

/** Returns the colour that is seen when `layers` are drawn on `behind`, lowest first. */
export function flattenLayers(layers: ColorLayer[], behind: Rgb, colorOf: (paint: ColorSlot) => Rgb): Rgb {
  return layers.reduce((under, { paint, alpha }) => blendRgb(under, colorOf(paint), alpha), behind);
}

export function contrastOnLayers(pair: TextOnLayers, behind: Rgb, colorOf: (paint: ColorSlot) => Rgb): number {
  const { foreground, backgrounds, fade } = pair;
  let background = flattenLayers(backgrounds, behind, colorOf);
  let text = flattenLayers([foreground], background, colorOf);
  if (fade) {
    const outside = flattenLayers(backgrounds.slice(0, fade.from), behind, colorOf);
    [background, text] = [blendRgb(outside, background, fade.opacity), blendRgb(outside, text, fade.opacity)];
  }
  return contrastRatio(text, background);
}
