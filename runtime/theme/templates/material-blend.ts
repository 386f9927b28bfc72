// The colour filters that need Material's library.

import { argbFromRgb, Blend, hexFromArgb } from "@material/material-color-utilities";
import { hexToRgb, mapChannels, type Rgb } from "../../base/color.ts";

const argbOf = (rgb: Rgb): number => argbFromRgb(...mapChannels(rgb, Math.round));

export function harmonize(color: Rgb, to: Rgb): Rgb {
  return hexToRgb(hexFromArgb(Blend.harmonize(argbOf(color), argbOf(to))));
}

/** Moves only the hue. An `amount` of 1 gives the hue of `to`. */
export function blendHue(color: Rgb, to: Rgb, amount: number): Rgb {
  return hexToRgb(hexFromArgb(Blend.hctHue(argbOf(color), argbOf(to), amount)));
}
