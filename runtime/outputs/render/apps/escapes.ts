// Escapes text that an app should only display. If the app cannot escape a character, its full-width form is used.

import { toFullWidth } from "../../../languages/shell/quote.ts";
import { escapeMarkup } from "../escape-by-format.ts";
import { VALUE_MARKER, type ValueContext } from "./statement-readers.ts";
import { removeClosedBrackets } from "./tmux-statements.ts";

export type Escape = (text: string, statement: ValueContext) => string;

/** An invisible character that stops the characters on each side of it from being read together. */
const JOINER = "\u2060";
const AFTER_EXPANSION_SIGN = new RegExp(`[#$]${VALUE_MARKER}*$`);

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

/** tmux may expand a format any number of times, so `##` is not enough. A number or a colour keeps its `#`. */
export const tmuxText: Escape = (text, statement) => {
  const nested = /#[{[]/.test(removeClosedBrackets(statement.text));
  const safe = toFullWidth(text, nested ? /#(?![\da-f]{6})|[,:;(){}[\]]/gi : /#(?![\d ]|[\da-f]{6})/gi);
  return AFTER_EXPANSION_SIGN.test(statement.text) ? JOINER + safe : safe;
};

/** For a format that tmux also passes to strftime. */
export const tmuxTimeText: Escape = (text, statement) => tmuxText(text, statement).replaceAll("%", "%%");

/** For an argument that tmux would read as a flag if it started with a hyphen. */
export function tmuxArgument(inner: Escape): Escape {
  return (text, statement) => inner(text, statement).replace(/^-/, `${JOINER}-`);
}

/** kitty evaluates a title's template as a Python f-string. */
export const pythonText: Escape = (text) =>
  text.replace(/[\\{}]/g, "$&$&").replace(/["']/g, (quote) => `\\x${quote.charCodeAt(0).toString(16)}`);

/** kitty expands variables in a path. */
export const kittyPath: Escape = (text) => text.replaceAll("$", "$$$$");

export const makoCriterion: Escape = (text) => text.replace(/[\\" ]/g, "\\$&");

export const makoFormat: Escape = (text) => escapeMarkup(text).replace(/[\\%]/g, "$&$&");

/** Outside quotes, dunst starts a comment at `#` or `;`. */
export const dunstText: Escape = (text, { quote }) => toFullWidth(text, quote ? /"/g : /["#;]/g);

export const dunstFormat: Escape = (text, statement) => {
  const safe = statement.quote ? escapeMarkup(text).replaceAll("\\", "&#92;") : toFullWidth(text, /[&<>\\]/g);
  return dunstText(safe, statement).replaceAll("%", "%%");
};

/** dunst passes a path to wordexp. */
export const dunstPath: Escape = (text, statement) => dunstText(toFullWidth(text, /[$`]/g), statement);

/** foot and fuzzel remove the quotes around a value, and start a comment at a `#` after a space. */
export const footText: Escape = (text, { text: before }) =>
  toFullWidth(text, /=\s*'/.test(before) ? /['\\]|(?<=^| )#/g : /["\\]|^'|(?<=^| )#/g);

/** ghostty stops reading a file at a line of 4096 bytes. */
export const ghosttyText: Escape = (text) => text.slice(0, 1000).toWellFormed();

/** In QSettings, `;` starts a comment, `,` makes a list, and a leading `@` names a type. */
export const qtText: Escape = (text, { quote }) => {
  const inside = toFullWidth(text, /(?<=^\s*)@/g).replace(/[\\"]/g, "\\$&");
  return !quote && /[;,]/.test(text) ? `"${inside}"` : inside;
};

/** The result is ASCII, because these lines are also copied into kdeglobals with one byte for each character. */
export const kdeText: Escape = (text) =>
  text.replace(/\\|[^ -~]+/g, (found) => Buffer.from(found).toString("hex").replace(/../g, "\\x$&"));

/** rofi has C's escapes, not those of CSS. Outside quotes, a keyword, a size or a colour stays as it is. */
export const rasiString: Escape = (text, { quote }) => {
  if (!quote && /^(?:[\w .%#-]+|(?:rgb|hsl)a?\([\d\s.,%]+\))$/.test(text)) return text;
  const inside = text.replace(/[\\"']/g, (found) => `\\${found.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return quote ? inside : `"${inside}"`;
};

export const vimStatusLine: Escape = (text) => text.replaceAll("%", "%%");

/** Any string may reach a status line through a plugin, and Neovim evaluates `%{`, `%!` and `%@` there. */
export const neovimText: Escape = fullWidth(/%(?=[-\d.]*[{!@])|(?<=^[-\d.]*)\{/g);

export const waybarFormat: Escape = (text) => escapeMarkup(toFullWidth(text, /[{}]/g));
