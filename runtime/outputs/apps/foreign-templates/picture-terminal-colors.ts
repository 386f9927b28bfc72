// When colours come from a picture, pywal and wallust fill color1 to color6 with its middle tones. Templates use them
// both as text and as backgrounds, so ours lie between the background and the text.

import { Contrast, Hct, hexFromArgb } from "@material/material-color-utilities";
import type { PaletteMethod } from "../../../base/palette-roles.ts";
import type { Colors } from "../../../theme/palette/derive-missing-roles.ts";
import { hexToHct } from "../../../theme/palette/generate-material-scheme.ts";

/** A contrast of 3:1, plus a margin for rounding. */
const MIN_RATIO = 3.1;
/** The last two numbers are distances from the background. Up to a distance of 1, text is readable on the colour. */
type Slot = [role: string, chroma: number, normal: number, bright: number];

/** Material knows only one colour of the picture, so its slots are shades of two roles. */
const SLOTS: Record<PaletteMethod, Slot[]> = {
  picture: [
    ...["red", "green", "yellow", "blue", "magenta"].map((role): Slot => [role, 1, 0.85, 1]),
    ["cyan", 1, 1.8, 2.4],
  ],
  material: [
    ["secondary", 1.3, 0, 0.6],
    ["accent", 1.3, 0.1, 0.7],
    ["accent", 0.5, 0.2, 0.8],
    ["accent", 1.2, 0.4, 1],
    ["secondary", 1.2, 0.4, 1],
    ["accent", 1, 1.8, 2.4],
  ],
};

export function terminalTonesForPicture(colors: Readonly<Colors>, method: PaletteMethod): Colors {
  const [background, text] = [hexToHct(colors.background).tone, hexToHct(colors.text).tone];
  const textRatio = Contrast.ratioOfTones(background, text);
  const away = text > background ? Contrast.lighterUnsafe : Contrast.darkerUnsafe;
  const entries = SLOTS[method].flatMap(([role, chromaFactor, ...distances], at) => {
    const { hue, chroma } = hexToHct(colors[role]);
    return distances.map((distance, isBright) => {
      const ratio = Math.min(MIN_RATIO * Math.max(textRatio / MIN_RATIO ** 2, 1) ** distance, textRatio);
      const color = Hct.from(hue, chroma * chromaFactor, away(background, ratio));
      return [`color${1 + at + 8 * isBright}`, hexFromArgb(color.toInt())];
    });
  });
  return Object.fromEntries(entries);
}
