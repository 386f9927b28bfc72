// Parses tinted's syntax, which is Mustache. Its values are only strings and booleans, so a section becomes an `if`.

import Mustache, { type TemplateSpans } from "mustache";
import { errorMessage, truncate } from "../../../runtime/base/problem.ts";
import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../../../runtime/base/size-limits.ts";
import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { operatorNode, Tokenizer } from "../templates/tokenizer.ts";

/** The Mustache library takes quadratic time on a long run of whitespace. */
const LONG_SPACE = /(?<!\s)\s{400}/;

export function parseMustache(text: string, file: string): TemplateNode[] {
  const cursor = new Tokenizer(text, file);
  const space = text.search(LONG_SPACE);
  if (space >= 0) cursor.refuse("This line has more than 400 spaces in a row.", undefined, cursor.lineAt(space));
  return piecesOf(spansOf(cursor), cursor, 0);
}

function spansOf(cursor: Tokenizer): TemplateSpans {
  try {
    return new Mustache.Writer().parse(cursor.text) as TemplateSpans;
  } catch (thrown) {
    const [, cause = errorMessage(thrown), section, offset] =
      /^(\w+ \w+(?: "(.*)")?) at (\d+)$/s.exec(errorMessage(thrown)) ?? [];
    // The library reports an unclosed tag at the end of the text, so point at the last opening instead.
    const atEnd = offset === undefined || Number(offset) >= cursor.text.length;
    const opening = Math.max(
      ...(section ? [`#${section}`, `^${section}`] : ["{{"]).map((each) => cursor.text.lastIndexOf(each)),
    );
    return cursor.refuse(
      `This is not valid Mustache: ${truncate(cause, 80)}.`,
      undefined,
      cursor.lineAt(atEnd ? opening : Number(offset)),
    );
  }
}

function piecesOf(spans: TemplateSpans, cursor: Tokenizer, depth: number): TemplateNode[] {
  return spans.flatMap(([kind, name, start, , inner]): TemplateNode[] => {
    if (kind === "text") return [name];
    if (kind === "!" || kind === "=") return [];
    const line = cursor.enter(start);
    const value: Expression = { kind: "name", name };
    if (kind === "name" || kind === "&") return [{ kind: "print", line, value }];
    if (!Array.isArray(inner))
      return cursor.refuse("Mustache partials are not supported.", "Paste the partial's text here.");
    if (depth >= MAX_DEPTH) cursor.refuse(`Section nesting ${DEPTH_LIMIT_TEXT}.`);
    const test = kind === "^" ? operatorNode("not", value) : value;
    return [{ kind: "if", line, branches: [{ line, test, body: piecesOf(inner, cursor, depth + 1) }] }];
  });
}
