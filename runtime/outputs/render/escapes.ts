// A value as text of each format, where a tag stands. hyprlang's is in fill-hyprlang.ts.

import { escapeString, quote } from "../../languages/lua/syntax.ts";
import { escapeForShell, inert } from "../../languages/shell/quote.ts";
import { oneLine } from "../../languages/translate/outside-text.ts";
import type { Format, Tag } from "../../theme/template.ts";

type Place = Pick<Tag, "quote" | "shell">;

const BARE = /^(?:-?(?:0|[1-9]\d{0,15})(?:\.\d+)?|true|false)$/;

function lua(given: string, { quote: open, shell }: Place): string {
  const text = shell === undefined ? given : escapeForShell(shell, given.replaceAll("\0", " "));
  // A long string has no escapes.
  if (open === "[") return inert(oneLine(text), /[\]=]/g);
  if (open) return escapeString(text);
  // In parentheses, so that a minus before it does not make a comment.
  return BARE.test(text) ? text.replace(/^-.*/, "($&)") : quote(text);
}

function css(text: string, { quote: open }: Place): string {
  if (!open && /^(?:#[\da-f]{3,8}|-?[\d.]+[a-z%]*|(?:rgb|hsl)a?\([\d\s.,%]+\))$/i.test(text)) return text;
  return text.replace(
    open ? /[\\"'\0-\x1f\x7f]/g : /[^\w \u0080-\uffff-]/g,
    (found) => `\\${found.charCodeAt(0).toString(16)} `,
  );
}

function jsonLike(text: string, { quote: open }: Place): string {
  // TOML's literal strings have no escapes.
  if (open === "'") return oneLine(text).replaceAll("'", "’");
  const quoted = JSON.stringify(text.toWellFormed()).replaceAll("\x7f", "\\u007f");
  return open ? quoted.slice(1, -1) : BARE.test(text) ? text : quoted;
}

const ESCAPES: Record<Exclude<Format, "hyprlang">, (text: string, place: Place) => string> = {
  lua,
  css,
  toml: jsonLike,
  json: jsonLike,
  shell: (text, { shell = "" }) => escapeForShell(shell, oneLine(text)),
  plain: oneLine,
};

export function escapeFor(format: Exclude<Format, "hyprlang">, text: string, place: Place): string {
  return ESCAPES[format](text, place);
}
