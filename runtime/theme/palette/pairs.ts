// Every pair of a text colour and a ground that a built-in template draws. Derived colours are made to fit them, and
// `check` holds the others to them.

import { type Mode, TERMINAL_ROLES } from "./roles.ts";

/** WCAG's level AA, which a derived text colour reaches. */
export const MIN_CONTRAST = 4.5;
/** Under this, a pair is hard to read at any size. */
export const LEAST_CONTRAST = 3;

const PANELS = ["background", "surface", "overlay"];
const PLAIN = ["background", "surface"];

/** Each text colour, and what it is read on. The first matters most. */
export const READ_ON: Readonly<Record<string, readonly string[]>> = {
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

/** On a dark background, a terminal's black is a ground and no text. */
export function pairsIn(mode: Mode): Array<[ink: string, ground: string]> {
  return Object.entries(READ_ON)
    .filter(([ink]) => mode === "light" || ink !== "black")
    .flatMap(([ink, grounds]) => grounds.map((ground): [string, string] => [ink, ground]));
}
