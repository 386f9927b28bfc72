// Parses pywal's syntax: `{color0.darken(20).strip}`. Doubled braces, and those with no partner on the line, are text.

import { clip } from "../../../runtime/base/problem.ts";
import type { Expression, Piece } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { Cursor, constant } from "./cursor.ts";

const BRACES = /\{\{|\}\}|\{([^{}\n]+)\}/g;
const MARKER = /^([A-Za-z]\w*)((?:\.[A-Za-z]\w*(?:\([-\d.%, ]*\))?)*)$/;
const LONGEST_MARKER = 300;

export function parsePywal(text: string, file: string): Piece[] {
  const cursor = new Cursor(text, file);
  const pieces: Piece[] = [];
  for (const { 0: whole, 1: marker, index } of text.matchAll(BRACES)) {
    pieces.push(text.slice(cursor.at, index));
    const line = cursor.enter(index + whole.length);
    pieces.push(marker === undefined ? whole.charAt(0) : { kind: "print", line, value: read(marker, cursor) });
  }
  return [...pieces, text.slice(cursor.at)].filter((piece) => piece !== "");
}

function read(marker: string, cursor: Cursor): Expression {
  const [, name = "", rest = ""] =
    (marker.length < LONGEST_MARKER ? MARKER.exec(marker) : null) ??
    cursor.refuse(`{${clip(marker, 40)}} is not one of pywal's markers.`, "To write a literal brace, double it.");
  let value: Expression = { kind: "name", name };
  for (const [, word = "", list] of rest.matchAll(/\.(\w+)(?:\(([^)]*)\))?/g)) {
    const given = (list?.match(/-?\d+(?:\.\d+)?/g) ?? []).map((number) => constant(Number(number)));
    if (list === undefined) value = { kind: "field", of: value, key: constant(word) };
    else value = { kind: "filter", name: word, given: [value, ...given] };
  }
  return value;
}
