// Every pair of a text colour and a background that a built-in template draws. Derived colours are made readable in
// these pairs, and `check` warns about other colours that are not.

import { type Mode, TERMINAL_ROLES } from "../../base/palette-roles.ts";

/** WCAG level AA, which every derived text colour reaches. */
export const WCAG_AA_CONTRAST = 4.5;
/** Below this contrast, text is hard to read at any size. */
export const MIN_READABLE_CONTRAST = 3;

const PANELS = ["background", "surface", "overlay"];
const PLAIN = ["background", "surface"];

/** The backgrounds of each text role. The first is the most important. */
export const BACKGROUNDS_BY_TEXT_ROLE: Readonly<Record<string, readonly string[]>> = {
  text: PANELS,
  muted: PANELS,
  accent_text: PLAIN,
  on_accent: ["accent"],
  on_selection: ["selection"],
  success: PLAIN,
  warning: PLAIN,
  error: PLAIN,
  ...Object.fromEntries(TERMINAL_ROLES.map((role) => [role, ["background"]])),
};

/** In dark mode, a terminal's black is used as a background, not as text. */
export function textBackgroundPairs(mode: Mode): Array<[text: string, background: string]> {
  return Object.entries(BACKGROUNDS_BY_TEXT_ROLE)
    .filter(([text]) => mode === "light" || text !== "black")
    .flatMap(([text, backgrounds]) => backgrounds.map((background): [string, string] => [text, background]));
}
