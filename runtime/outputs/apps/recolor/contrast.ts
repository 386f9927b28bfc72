// WCAG's contrast of a text on its grounds, which may be translucent.

import { blendRgb, contrastRatio, type Rgb } from "../../../base/color.ts";
import type { Layer, Paint, Pair } from "./study.ts";

/** Returns the colour that is seen when `layers` are drawn on `behind`, lowest first. */
export function flattenLayers(layers: Layer[], behind: Rgb, colorOf: (paint: Paint) => Rgb): Rgb {
  return layers.reduce((under, { paint, alpha }) => blendRgb(under, colorOf(paint), alpha), behind);
}

export function contrastOf({ ink, grounds, fade }: Pair, behind: Rgb, colorOf: (paint: Paint) => Rgb): number {
  let ground = flattenLayers(grounds, behind, colorOf);
  let text = flattenLayers([ink], ground, colorOf);
  if (fade) {
    const outside = flattenLayers(grounds.slice(0, fade.from), behind, colorOf);
    [ground, text] = [blendRgb(outside, ground, fade.opacity), blendRgb(outside, text, fade.opacity)];
  }
  return contrastRatio(text, ground);
}
