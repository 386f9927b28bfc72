// Parses tinted's syntax, which is Mustache. Its values are only strings and booleans, so a section becomes an `if`.

import Mustache, { type TemplateSpans } from "mustache";
import { MAX_DEPTH, OVER_DEPTH } from "../../../runtime/base/limits.ts";
import { clip, reason } from "../../../runtime/base/problem.ts";
import type { Expression, Piece } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { Cursor, operator } from "./cursor.ts";

/** The Mustache library takes quadratic time on a long run of whitespace. */
const LONG_SPACE = /(?<!\s)\s{400}/;

export function parseMustache(text: string, file: string): Piece[] {
  const cursor = new Cursor(text, file);
  const space = text.search(LONG_SPACE);
  if (space >= 0) cursor.refuse("This is over the limit of 400 spaces in a row.", undefined, cursor.lineAt(space));
  return piecesOf(spansOf(cursor), cursor, 0);
}

function spansOf(cursor: Cursor): TemplateSpans {
  try {
    return new Mustache.Writer().parse(cursor.text) as TemplateSpans;
  } catch (thrown) {
    const [, cause = reason(thrown), section, offset] = /^(\w+ \w+(?: "(.*)")?) at (\d+)$/s.exec(reason(thrown)) ?? [];
    // The library reports an unclosed tag at the end of the text, so point at the last opening instead.
    const atEnd = offset === undefined || Number(offset) >= cursor.text.length;
    const opening = Math.max(
      ...(section ? [`#${section}`, `^${section}`] : ["{{"]).map((each) => cursor.text.lastIndexOf(each)),
    );
    return cursor.refuse(
      `This is not valid Mustache: ${clip(cause, 80)}.`,
      undefined,
      cursor.lineAt(atEnd ? opening : Number(offset)),
    );
  }
}

function piecesOf(spans: TemplateSpans, cursor: Cursor, depth: number): Piece[] {
  return spans.flatMap(([kind, name, start, , inner]): Piece[] => {
    if (kind === "text") return [name];
    if (kind === "!" || kind === "=") return [];
    const line = cursor.enter(start);
    const value: Expression = { kind: "name", name };
    if (kind === "name" || kind === "&") return [{ kind: "print", line, value }];
    if (!Array.isArray(inner))
      return cursor.refuse("Mustache partials are not supported.", "Paste the partial's text here.");
    if (depth >= MAX_DEPTH) cursor.refuse(`This nesting ${OVER_DEPTH}.`);
    const test = kind === "^" ? operator("not", value) : value;
    return [{ kind: "if", line, branches: [{ line, test, body: piecesOf(inner, cursor, depth + 1) }] }];
  });
}
