// WCAG's contrast of a text on its grounds, which may be translucent.

import { blendRgb, contrastRatio, type Rgb } from "../../../base/color.ts";
import type { Layer, Paint, Pair } from "./study.ts";

export function contrastOf({ ink, grounds, fade }: Pair, behind: Rgb, colorOf: (paint: Paint) => Rgb): number {
  const lay = (under: Rgb, { paint, alpha }: Layer): Rgb =>
    alpha === 1 ? colorOf(paint) : blendRgb(under, colorOf(paint), alpha);
  let ground = grounds.reduce(lay, behind);
  let text = lay(ground, ink);
  if (fade) {
    const outside = grounds.slice(0, fade.from).reduce(lay, behind);
    [ground, text] = [blendRgb(outside, ground, fade.opacity), blendRgb(outside, text, fade.opacity)];
  }
  return contrastRatio(text, ground);
}
