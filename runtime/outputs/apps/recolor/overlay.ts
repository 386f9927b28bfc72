// A style sheet that has been studied, in the colours of one palette.

import { formatCssColor, hexToRgb, rgbToHex } from "../../../base/color.ts";
import type { Strings } from "../../../theme/logic/context.ts";
import { completePalette, overlaid } from "../../../theme/palette/derive.ts";
import { Answers } from "./answers.ts";
import { makeLegible, type Wish } from "./legible.ts";
import type { Line, Paint, Study } from "./study.ts";

export function overlayOf(study: Study, palette: Strings): string {
  const colors = colorsOf(study, palette);
  const spell = (part: Line["parts"][number]): string => {
    if (typeof part === "string") return part;
    const color = colors.get(part.paint);
    if (!color) return part.asItIs;
    return part.channels ? hexToRgb(color).join(", ") : formatCssColor(color, part.alpha);
  };
  const isSaid = ({ optional, parts }: Line): boolean =>
    !optional || parts.some((part) => typeof part !== "string" && colors.has(part.paint));
  const rules = study.rules.map(({ within, selectors }) => {
    const bodies = selectors.map(([selector, lines]) =>
      lines
        .filter(isSaid)
        .map(({ parts }) => `${selector && "  "}${parts.map(spell).join("")};\n`)
        .join(""),
    );
    const text = selectors.map(([selector], at) => {
      if (!selector || !bodies[at]) return bodies[at];
      return bodies[at] === bodies[at + 1] ? `${selector},\n` : `${selector} {\n${bodies[at]}}\n`;
    });
    return within ? `${within} {\n${text.join("")}}\n` : text.join("");
  });
  return rules.join("");
}

function colorsOf({ mode, keepsMode, families, meanings, demands }: Study, palette: Strings): Map<Paint, string> {
  const own = new Answers(palette, families);
  /** The palette's hues, in the sheet's own mode. */
  let unturned = palette.mode === mode ? own : undefined;
  const wishes = new Map<Paint, Wish>();
  for (const [paint, meaning] of meanings) {
    const stays = !paint.pin && (keepsMode || paint.bare);
    if (stays) unturned ??= new Answers(completePalette(overlaid(palette, {}, mode)), families);
    const answers = (stays && unturned) || own;
    const isGreyText = paint.purpose === "ink" && meaning.kind !== "hue";
    wishes.set(paint, {
      color: answers.colorOf(meaning, paint) ?? rgbToHex(paint.rgb),
      poles: isGreyText ? ["text", "background"].map((role) => answers.role(role)) : [],
      turned: !stays && palette.mode !== mode,
    });
  }
  return makeLegible(wishes, demands, hexToRgb(own.role("background")));
}
