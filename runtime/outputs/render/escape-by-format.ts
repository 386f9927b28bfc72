// Escapes a tag's value for each general format. hyprlang is in fill-hyprlang.ts, and app formats are in apps/.

import { escapeString, quote } from "../../languages/lua/printer.ts";
import { escapeForShell, toFullWidth, toFullWidthWord } from "../../languages/shell/quote.ts";
import { oneLine } from "../../languages/translate/escape-outside-text.ts";
import type { GeneralFormat, Tag } from "../../theme/template-types.ts";

type Place = Pick<Tag, "quote" | "shell" | "text">;

const BARE = /^(?:-?(?:0|[1-9]\d{0,15})(?:\.\d+)?|true|false)$/;

function lua(given: string, { quote: open, shell, text: isText }: Place): string {
  const text = shell === undefined ? given : escapeForShell(shell, given.replaceAll("\0", " "));
  // A long string has no escapes.
  if (open === "[") return toFullWidth(oneLine(text), /[\]=]/g);
  if (open) return escapeString(text);
  // In parentheses, so that a minus before it does not make a comment.
  return !isText && BARE.test(text) ? text.replace(/^-.*/, "($&)") : quote(text);
}

function css(text: string, { quote: open }: Place): string {
  if (!open && /^(?:#[\da-f]{3,8}|-?[\d.]+[a-z%]*|(?:rgb|hsl)a?\([\d\s.,%]+\))$/i.test(text)) return text;
  return text.replace(
    open ? /[\\"'\0-\x1f\x7f]/g : /[^\w \u0080-\uffff-]/g,
    (found) => `\\${found.charCodeAt(0).toString(16)} `,
  );
}

function jsonLike(text: string, { quote: open, text: isText }: Place): string {
  // TOML's literal strings have no escapes.
  if (open === "'") return oneLine(text).replaceAll("'", "’");
  // YAML reads some of these characters as line ends, and rejects the others.
  const quoted = JSON.stringify(text.toWellFormed()).replace(
    /[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (open) return quoted.slice(1, -1);
  return !isText && BARE.test(text) ? text : quoted;
}

const printable = (text: string): string => oneLine(text.toWellFormed()).replace(/[\x80-\x9f\ufffe\uffff]/g, " ");

function yaml(text: string, place: Place): string {
  if (place.quote === "'") return printable(text).replaceAll("'", "''");
  // A block's first line would set its indentation.
  return place.quote === "|" ? printable(text).trimStart() : jsonLike(text, place);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };

export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (found) => ENTITIES[found] ?? found);
}

function xml(text: string, { quote: open }: Place): string {
  const escaped = escapeMarkup(text);
  return open === "[" ? `]]>${escaped}<![CDATA[` : escaped;
}

/** In these places, fish parses the text again, or uses other rules than those of the outer quotes. */
const FISH_REPARSES = /\$\(|(?:^|[\s;(|])(?:alias|abbr|eval|bind|complete|trap|source|ssh|-\w*c)\s/;

function fish(text: string, { quote: open, shell = "" }: Place): string {
  const line = oneLine(text);
  const safe = /\bFZF_\w+\s/.test(shell) ? toFullWidthWord(line) : FISH_REPARSES.test(shell) ? toFullWidth(line) : line;
  const escaped = safe.replace(open === '"' ? /[\\"$]/g : /[\\']/g, "\\$&");
  return open ? escaped : `'${escaped}'`;
}

const ESCAPES: Record<Exclude<GeneralFormat, "hyprlang">, (text: string, place: Place) => string> = {
  lua,
  css,
  toml: jsonLike,
  json: jsonLike,
  yaml,
  xml,
  fish,
  shell: (text, { shell = "" }) => escapeForShell(shell, oneLine(text)),
  plain: oneLine,
};

export function escapeFor(format: Exclude<GeneralFormat, "hyprlang">, text: string, place: Place): string {
  return ESCAPES[format](text, place);
}
