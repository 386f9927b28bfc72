// Escapes text that an app should only display. If the app cannot escape a character, its full-width form is used.

import { toFullWidth } from "../../../languages/shell/quote.ts";
import type { ValueContext } from "./statement-readers.ts";

export type Escape = (text: string, statement: ValueContext) => string;

export const unchanged: Escape = (text) => text;

export function fullWidth(characters: RegExp): Escape {
  return (text) => toFullWidth(text, characters);
}

/** Escapes part of a word for tmux, zathura or fzf, which all quote as a shell does. */
export const shellStyleWord: Escape = (text, { quote }) => {
  if (quote === '"') return text.replace(/[\\"$`]/g, "\\$&").replace(/^~+/, `"'$&'"`);
  const inside = text.replaceAll("'", "'\\''");
  return quote || /^[\w.-]+$/.test(text) ? inside : `'${inside}'`;
};

/** foot and fuzzel remove the quotes around a value, and start a comment at a `#` after a space. */
export const footText: Escape = (text, { text: before }) =>
  toFullWidth(text, /=\s*'/.test(before) ? /['\\]|(?<=^| )#/g : /["\\]|^'|(?<=^| )#/g);
