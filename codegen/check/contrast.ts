import { type Problem, warning } from "../../runtime/base/problem.ts";
import type { Strings } from "../../runtime/theme/logic/context.ts";
import { contrast, readable } from "../../runtime/theme/palette/color.ts";
import { MIN_CONTRAST, READ_ON } from "../../runtime/theme/palette/roles.ts";
import type { Plan } from "../load/plan.ts";

/** Derived text colours always pass, so what this finds is the author's. */
export function checkContrast({ settings }: Plan, palette: Strings): Problem[] {
  return Object.entries(READ_ON).flatMap(([role, [ground]]) => {
    const [ink, paper] = [palette[role], palette[ground]];
    if (!ink || !paper || contrast(ink, paper) >= MIN_CONTRAST) return [];
    const message = `The palette's ${role} has a contrast of ${(Math.floor(contrast(ink, paper) * 10) / 10).toFixed(1)}:1 on ${ground}, and is hard to read.`;
    return [
      warning(
        message,
        `${MIN_CONTRAST}:1 is the least for text: ${readable(paper, ink)} reaches it.`,
        settings.place("palette", role),
      ),
    ];
  });
}

/** The background decides, so a `mode` beside it can only agree. */
export function checkMode({ settings, palette: plan }: Plan, { mode }: Strings): Problem[] {
  const wanted = plan?.spec.mode;
  if (!wanted || !mode || wanted === mode || (plan.logic && !plan.spec.stronger?.includes("mode"))) return [];
  const message = `palette.mode is ${wanted}, but the palette's own background is ${mode}, and that stands.`;
  return [warning(message, "Remove one of the two.", settings.place("palette", "mode"))];
}
