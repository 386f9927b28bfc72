// A scheme may have faint text, and a translucent panel lets the wallpaper through. The designs draw with a copy of the
// palette in which each text is readable all the same.

import { blendRgb, hexToRgb, isLight, mixColors, type Rgb, rgbToHex } from "../../base/color.ts";
import { UI_ROLES } from "../../base/palette-roles.ts";
import type { StringMap } from "../logic/context.ts";
import { contrast, makeReadableOnAll, opaqueBackgrounds } from "../palette/color-helpers.ts";
import { BACKGROUNDS_BY_TEXT_ROLE, WCAG_AA_CONTRAST } from "../palette/text-background-pairs.ts";

const PANELS = ["background", "surface", "overlay"];
const PANEL_SHIFTS = [0, 0.1, 0.2, 0.3, 0.4];
/** How far a blurred wallpaper that suits the palette may be from its background, toward the text or an accent. */
const BACKDROP_SHARE = 0.35;

const corrected = new WeakMap<StringMap, Map<number, StringMap>>();

/** Returns the colours that may be seen behind text, on a colour that is drawn with this opacity. */
export function seenBackgrounds(palette: StringMap, color = "", opacity = 1): string[] {
  const solid = opaqueBackgrounds({ background: palette.background ?? "", color }, "color");
  if (opacity === 1) return solid;
  const rgb = (name: string): Rgb => hexToRgb(palette[name] ?? "");
  const backdrops = ["text", "accent", "secondary"].map((tint) =>
    blendRgb(rgb("background"), rgb(tint), BACKDROP_SHARE),
  );
  return [...solid, ...backdrops.map((backdrop) => rgbToHex(blendRgb(backdrop, hexToRgb(color), opacity)))];
}

/** `opacity` is that of the panels. */
export function withReadableText(palette: StringMap, opacity: number): StringMap {
  if (!palette.background) return palette;
  return corrected.getOrInsert(palette, new Map()).getOrInsertComputed(opacity, () => correct(palette, opacity));
}

function correct(palette: StringMap, opacity: number): StringMap {
  const drawn: Record<string, string> = {
    ...palette,
    ...Object.fromEntries(PANELS.map((role) => [role, usablePanel(palette, role, opacity)])),
  };
  const seen = new Map<string, string[]>();
  const behind = (role: string): string[] =>
    seen.getOrInsertComputed(role, () => seenBackgrounds(palette, drawn[role], PANELS.includes(role) ? opacity : 1));
  for (const role of UI_ROLES) {
    const backgrounds = BACKGROUNDS_BY_TEXT_ROLE[role]?.flatMap(behind);
    if (backgrounds) drawn[role] = makeReadableOnAll(backgrounds, palette[role] ?? "");
  }
  return Object.freeze(drawn);
}

/** On a medium colour not even white text can be read, so such a panel is made darker, or in light mode lighter. */
function usablePanel(palette: StringMap, role: string, opacity: number): string {
  const [text, away] = isLight(palette.background ?? "") ? ["#000000", "#ffffff"] : ["#ffffff", "#000000"];
  const shade = (share: number): string =>
    share ? mixColors(palette[role] ?? "", away, share) : (palette[role] ?? "");
  const isUsable = (share: number): boolean =>
    seenBackgrounds(palette, shade(share), opacity).every((color) => contrast(text, color) >= WCAG_AA_CONTRAST);
  return shade(PANEL_SHIFTS.find(isUsable) ?? 0);
}
