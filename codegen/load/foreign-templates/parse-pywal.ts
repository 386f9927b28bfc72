// Parses pywal's syntax: `{color0.darken(20).strip}`. Doubled braces, and those with no partner on the line, are text.

import { truncate } from "../../../runtime/base/problem.ts";
import type { Expression, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { constantNode, Tokenizer } from "../templates/tokenizer.ts";

const BRACES = /\{\{|\}\}|\{([^{}\n]+)\}/g;
const MARKER = /^([A-Za-z]\w*)((?:\.[A-Za-z]\w*(?:\([-\d.%, ]*\))?)*)$/;
const LONGEST_MARKER = 300;

export function parsePywal(text: string, file: string): TemplateNode[] {
  const cursor = new Tokenizer(text, file);
  const pieces: TemplateNode[] = [];
  for (const { 0: whole, 1: marker, index } of text.matchAll(BRACES)) {
    pieces.push(text.slice(cursor.at, index));
    const line = cursor.enter(index + whole.length);
    pieces.push(marker === undefined ? whole.charAt(0) : { kind: "print", line, value: read(marker, cursor) });
  }
  return [...pieces, text.slice(cursor.at)].filter((piece) => piece !== "");
}

function read(marker: string, cursor: Tokenizer): Expression {
  const [, name = "", rest = ""] =
    (marker.length < LONGEST_MARKER ? MARKER.exec(marker) : null) ??
    cursor.refuse(`{${truncate(marker, 40)}} is not a pywal placeholder.`, "To write a literal brace, double it.");
  let value: Expression = { kind: "name", name };
  for (const [, word = "", list] of rest.matchAll(/\.(\w+)(?:\(([^)]*)\))?/g)) {
    const given = (list?.match(/-?\d+(?:\.\d+)?/g) ?? []).map((number) => constantNode(Number(number)));
    if (list === undefined) value = { kind: "field", of: value, key: constantNode(word) };
    else value = { kind: "filter", name: word, given: [value, ...given] };
  }
  return value;
}
