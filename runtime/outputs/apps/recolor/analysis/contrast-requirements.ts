// Decides how much contrast each text must keep after recolouring.

import type { Rgb } from "../../../../base/color.ts";
import { MIN_READABLE_CONTRAST, WCAG_AA_CONTRAST } from "../../../../theme/palette/text-background-pairs.ts";
import type { ColorSlot, ContrastRequirement, TextOnLayers } from "../analysis-types.ts";
import { contrastOnLayers } from "../measure-contrast.ts";

const grey = (level: number): Rgb => [level, level, level];
const WALLPAPERS = [0, 32, 128, 232, 255].map(grey);
/** Margins for rounding, and for wallpapers between the tested ones. */
const [ROUNDING_MARGIN, WALLPAPER_MARGIN] = [0.06, 0.35];
const SLACK = 0.98;
const MIN_VISIBLE_CONTRAST = 1.3;

/** `oldBackdrop` is set if the palette's background will replace it. Otherwise, any wallpaper may be behind the app. */
export function contrastRequirements(
  pairs: TextOnLayers[],
  isDim: (paint: ColorSlot) => boolean,
  oldBackdrop?: Rgb,
): ContrastRequirement[] {
  const [legible, faint]: [ContrastRequirement[], ContrastRequirement[]] = [[], []];
  for (const pair of pairs) {
    const paints = [pair.foreground, ...pair.backgrounds].map(({ paint }) => paint);
    const solid = pair.backgrounds[0]?.alpha === 1 && pair.fade?.from !== 0;
    const isTranslucent = !solid || pair.fade !== undefined || pair.foreground.alpha < 1;
    const margin = solid || oldBackdrop ? ROUNDING_MARGIN : WALLPAPER_MARGIN;
    for (const dark of paints.some(({ ifDark }) => ifDark) ? [false, true] : [false]) {
      const on = (behind: Rgb): number =>
        paints.some(({ named }) => named)
          ? WCAG_AA_CONTRAST
          : contrastOnLayers(pair, behind, ({ rgb, ifDark }) => (dark && ifDark) || rgb);
      const backdrops = oldBackdrop ? [oldBackdrop] : WALLPAPERS.slice(0, solid ? 1 : undefined);
      const contrasts = backdrops.map(on);
      // The hover colour of a dark GTK theme is only a guess.
      const soft = dark && pair.weight < 1 && pair.backgrounds.at(-1)?.paint.role === "overlay";
      for (const [at, original] of contrasts.entries()) {
        const requirement = { ...pair, behind: oldBackdrop ? undefined : backdrops[at], dark, soft, isTranslucent };
        // A middle shade may have to suit both a black and a white wallpaper, which it cannot do without some slack.
        const slack =
          original < MIN_READABLE_CONTRAST
            ? original * SLACK
            : Math.max(original * SLACK, MIN_READABLE_CONTRAST + ROUNDING_MARGIN);
        const minimum = Math.min(original, slack, MIN_READABLE_CONTRAST + margin);
        // The requirements for the neighbouring wallpapers cover this one.
        if ([at - 1, at, at + 1].every((each) => (contrasts[each] ?? 0) > MIN_READABLE_CONTRAST + margin)) continue;
        const contrast = solid || oldBackdrop ? Math.max(Math.min(original * 0.6, WCAG_AA_CONTRAST), minimum) : minimum;
        if (original >= MIN_READABLE_CONTRAST - margin) legible.push({ ...requirement, contrast });
        else if (solid && original >= MIN_VISIBLE_CONTRAST) {
          const target = isDim(pair.foreground.paint) ? original : MIN_READABLE_CONTRAST;
          faint.push({ ...requirement, soft: true, contrast: target });
        }
      }
    }
  }
  // Text that is faint everywhere stays faint if its colour is a dim one. Otherwise it is made readable.
  const main = new Map(faint.sort((a, b) => a.weight - b.weight).map((each) => [each.foreground.paint, each]));
  for (const { foreground } of legible) main.delete(foreground.paint);
  return [...legible, ...main.values()];
}
