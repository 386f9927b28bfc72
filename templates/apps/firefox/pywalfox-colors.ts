// Pywalfox takes 16 colours, and makes a theme from a few of them in a fixed way. These are chosen to suit that way.

import { hexToRgb, mapChannels, rgbToHex } from "../../../runtime/base/color.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { readable } from "../../../runtime/theme/palette/color-helpers.ts";

/** It multiplies colour 0 by this: for its toolbar in dark mode, and for its text in light mode. */
const TOOLBAR_FACTOR = 2.25;
const ADDRESS_BAR_FACTOR = 2.85;
/** Its light frame is colour 7 times 1.1, with each channel between 205 and 220. So this is the most that keeps a tint. */
const LIGHT_FRAME_CHANNEL = 200;

function scaled(color: string, factor: number, round = Math.floor): string {
  return rgbToHex(mapChannels(hexToRgb(color), (channel) => round(channel * factor)));
}

/** Returns colours by their number. In light mode too, colour 0 must be dark, and colours 7 and 15 light. */
export function pywalfoxColors(palette: StringMap): Record<number, string> {
  const { mode, background = "", surface = "", text = "", accent_text: accent = "" } = palette;
  if (mode !== "light") {
    const frame = scaled(surface, 1 / TOOLBAR_FACTOR);
    return { 0: frame, 10: accent, 13: accent, 15: readable(scaled(frame, ADDRESS_BAR_FACTOR, Math.ceil), text) };
  }
  const frame = scaled(surface, LIGHT_FRAME_CHANNEL / Math.max(1, ...hexToRgb(surface)));
  const [darkText, darkAccent] = [readable(frame, text), readable(frame, accent)];
  return { 0: scaled(darkText, 1 / TOOLBAR_FACTOR), 3: darkAccent, 5: darkAccent, 7: frame, 15: background };
}
