// The contrast that each text must keep.

import type { Rgb } from "../../../../base/color.ts";
import { LEAST_CONTRAST, MIN_CONTRAST } from "../../../../theme/palette/pairs.ts";
import { contrastOf } from "../contrast.ts";
import type { Demand, Paint, Pair } from "../study.ts";

const grey = (level: number): Rgb => [level, level, level];
const WALLPAPERS = [0, 32, 128, 232, 255].map(grey);
/** So that no text goes under by rounding, or on a wallpaper between those. */
const [ROUNDING, BETWEEN] = [0.06, 0.35];
const FAINTEST = 1.3;

/** With `was`, the app lay on that, and will lie on the palette's background. Without, on any wallpaper, which stays. */
export function demandsOf(pairs: Pair[], isDim: (paint: Paint) => boolean, was?: Rgb): Demand[] {
  const [legible, faint]: [Demand[], Demand[]] = [[], []];
  for (const pair of pairs) {
    const paints = [pair.ink, ...pair.grounds].map(({ paint }) => paint);
    const solid = pair.grounds[0]?.alpha === 1 && pair.fade?.from !== 0;
    const margin = solid || was ? ROUNDING : BETWEEN;
    for (const dark of paints.some(({ ifDark }) => ifDark) ? [false, true] : [false]) {
      const on = (behind: Rgb): number =>
        paints.some(({ named }) => named)
          ? MIN_CONTRAST
          : contrastOf(pair, behind, ({ rgb, ifDark }) => (dark && ifDark) || rgb);
      const backdrops = was ? [was] : WALLPAPERS.slice(0, solid ? 1 : undefined);
      const contrasts = backdrops.map(on);
      // What a dark GTK theme draws under the pointer is only a guess.
      const soft = dark && pair.weight < 1 && pair.grounds.at(-1)?.paint.role === "overlay";
      for (const [at, had] of contrasts.entries()) {
        const demand = { ...pair, behind: was ? undefined : backdrops[at], dark, soft };
        const least = Math.min(had, LEAST_CONTRAST + margin);
        // Its neighbours' demands take it in.
        if ([at - 1, at, at + 1].every((each) => (contrasts[each] ?? 0) > LEAST_CONTRAST + margin)) continue;
        if (had >= LEAST_CONTRAST - margin)
          legible.push({
            ...demand,
            contrast: solid || was ? Math.max(Math.min(had * 0.6, MIN_CONTRAST), least) : least,
          });
        else if (solid && had >= FAINTEST)
          faint.push({ ...demand, soft: true, contrast: isDim(pair.ink.paint) ? had : LEAST_CONTRAST });
      }
    }
  }
  // A text that is faint wherever it stands stays so if it is a dim colour, and is otherwise made legible.
  const main = new Map(faint.sort((a, b) => a.weight - b.weight).map((each) => [each.ink.paint, each]));
  for (const { ink } of legible) main.delete(ink.paint);
  return [...legible, ...main.values()];
}
