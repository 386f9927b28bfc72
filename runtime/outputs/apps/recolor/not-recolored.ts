// The warnings about colours that cannot follow the palette.

import { toOklch } from "../../../base/color.ts";
import { type Problem, type SourceLocation, uniqueProblems, warning } from "../../../base/problem.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import type { ColorSlot, SheetAnalysis, TextOnLayers } from "./analysis-types.ts";
import type { PreferredColor } from "./fix-contrast.ts";

/** A background whose OKLCH lightness moves this far is dark in a light palette, or light in a dark one. */
const MAX_LIGHTNESS_SHIFT = 0.35;
/** A more transparent background is hardly seen. */
export const MIN_VISIBLE_ALPHA = 0.25;

export function notRecolored(why: string, hint: string, place?: SourceLocation): Problem {
  return warning("color-not-recolored", `This colour does not follow the palette, because ${why}.`, hint, place);
}

/** Reports what follows other palettes, but not this one. In a hint, `APP` stands for the app's name. */
export function paletteProblems(
  { mode, icons, requirements }: SheetAnalysis,
  palette: StringMap,
  preferences: ReadonlyMap<ColorSlot, PreferredColor>,
  chosen: ReadonlyMap<ColorSlot, string>,
): Problem[] {
  const staysInMode = (why: string, hint: string, place?: SourceLocation): Problem[] =>
    palette.mode === mode
      ? []
      : [warning("mode-not-followed", `The background stays ${mode}, because ${why}.`, hint, place)];
  const accept = `To accept that, set mode = "${mode}" under [output.APP].`;
  const mainBackgrounds = new Set(
    requirements.flatMap(({ weight, backgrounds }) => (weight >= 1 ? backgrounds.map(({ paint }) => paint) : [])),
  );
  const problems = [...preferences].flatMap(([paint, preferred]) => {
    const { pin, place, purpose, alpha, onWallpaper } = paint;
    if (pin || !place) return [];
    const color = chosen.get(paint);
    // An accent that gets darker in a dark sheet, so that white text can be read on it, still follows the palette.
    const towardOtherMode = (mode === "dark") !== preferred.modeInverted ? 1 : -1;
    const isShifted =
      purpose === "background" &&
      color &&
      color !== preferred.color &&
      (toOklch(color).l - toOklch(preferred.color).l) * towardOtherMode > MAX_LIGHTNESS_SHIFT;
    if (!color || isShifted)
      return notRecolored(
        "some text would then be too hard to read",
        'Pin it to a role, or to "keep", under [output.APP.colors].',
        place,
      );
    if (icons || !onWallpaper || alpha < MIN_VISIBLE_ALPHA || !mainBackgrounds.has(paint)) return [];
    const hint = `${accept} If your wallpaper follows the mode, set behind = "palette" there.`;
    return staysInMode("it is so transparent that its text must suit the wallpaper", hint, place);
  });
  return [...problems, ...(icons ? staysInMode("its icons are pictures, which cannot change", accept, icons) : [])];
}

/** A pair that has a pinned colour is the user's choice. */
export function faintTextProblem({ foreground, backgrounds }: TextOnLayers): Problem[] {
  const layers = [foreground, ...backgrounds.toReversed()];
  if (layers.some(({ paint }) => paint.pin)) return [];
  const { place } = (layers.find(({ paint, alpha }) => alpha < 1 && paint.place) ?? foreground).paint;
  const message = "In this palette, some text is hard to read, because this colour is translucent.";
  return [warning("text-too-faint", message, "Make it more opaque.", place)];
}

/** Joins the warnings that differ only in their line. */
export function joinLines(problems: Problem[]): Problem[] {
  const groups = Map.groupBy(uniqueProblems(problems), ({ file, message }) => `${file} ${message}`);
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (!first || others.length === 0) return group;
    const lines = `${others.length > 1 ? "lines" : "line"} ${others.map(({ line }) => line).join(", ")}`;
    return { ...first, message: `${first.message} The same applies to ${lines}.` };
  });
}
