// The colour filters that need Material's library.

import { argbFromRgb, Blend, hexFromArgb } from "@material/material-color-utilities";
import { hexToRgb, mapChannels, type Rgb } from "../../base/color.ts";

const argbOf = (rgb: Rgb): number => argbFromRgb(...mapChannels(rgb, Math.round));

export function harmonize(color: Rgb, to: Rgb): Rgb {
  return hexToRgb(hexFromArgb(Blend.harmonize(argbOf(color), argbOf(to))));
}
