// A palette may have a selection that looks like its panels, or text that cannot be read on it. The built-in templates
// draw with a corrected copy, and the palette itself keeps the roles that it was given.

import { colorDistance, compositeOver, mixColors } from "../../base/color.ts";
import type { StringMap } from "../logic/context.ts";
import { makeReadableOnAll, opaqueBackgrounds, roleContrast } from "./color-helpers.ts";
import { WCAG_AA_CONTRAST } from "./text-background-pairs.ts";

/** In Oklab. Two backgrounds that are closer than this look like one. */
export const MIN_VISIBLE_DISTANCE = 0.03;
const MIX_STEPS = [0.06, 0.12, 0.18, 0.24, 0.3, 0.4, 0.5];

const corrected = new WeakMap<StringMap, StringMap>();

/** Returns the same object if nothing needs to change. */
export function withVisibleSelection(palette: StringMap): StringMap {
  return palette.selection ? corrected.getOrInsertComputed(palette, correct) : palette;
}

function correct(palette: StringMap): StringMap {
  const { accent = "", background = "", text = "", on_selection = "" } = palette;
  // Editors use the overlay for further selections, and where the selected text keeps its own colours.
  const overlay = apartFrom(palette, "overlay", ["background"], [text]);
  const selection = apartFrom(palette, "selection", ["background", "surface"], [accent, text, background]);
  const drawn = { ...palette, overlay, selection, on_selection };
  if (roleContrast(drawn, "on_selection", "selection") < WCAG_AA_CONTRAST) {
    const legible = ["text", "background"].find((role) => roleContrast(drawn, role, "selection") >= WCAG_AA_CONTRAST);
    const isFar = roleContrast(drawn, "on_selection", "selection") < 2;
    const preferred = ((isFar && legible && palette[legible]) || on_selection).slice(0, 7);
    // An app that ignores the selection's alpha may need the opposite text colour, so then no app gets the alpha.
    drawn.selection = compositeOver(selection, background);
    drawn.on_selection = makeReadableOnAll([drawn.selection], preferred);
  }
  return Bun.deepEquals(drawn, palette) ? palette : Object.freeze(drawn);
}

/** Returns the role's colour, mixed with as little of one of `tints` as it needs to stand out from the `panels`. */
function apartFrom(palette: StringMap, role: string, panels: string[], tints: string[]): string {
  const behind = panels.flatMap((panel) => opaqueBackgrounds(palette, panel));
  const standsOut = (color: string, distance: number): boolean =>
    behind.every((panel) => colorDistance(color, panel) >= distance);
  const seen = opaqueBackgrounds(palette, role);
  if (seen.every((color) => standsOut(color, MIN_VISIBLE_DISTANCE))) return palette[role] ?? "";
  const mixes = tints.flatMap((tint) => MIX_STEPS.map((share) => mixColors(seen[0] ?? "", tint.slice(0, 7), share)));
  return mixes.find((color) => standsOut(color, 2 * MIN_VISIBLE_DISTANCE)) ?? mixes.at(-1) ?? "";
}
