// Adds and removes the comma-separated items of a TOML array or inline table.

import { cutOut, insertLines, type Span, splice } from "../byte-text.ts";

/** Returns the offset of the comma after an item, if there is one. */
function commaAfter(content: string, end: number): number | undefined {
  const gap = /^(?:\s|#[^\n]*\n)*,/.exec(content.slice(end))?.[0];
  return gap === undefined ? undefined : end + gap.length - 1;
}

/** The new item gets the same layout as the items before it. */
export function appendItem(content: string, list: Span, last: Span | undefined, value: string): string {
  if (!last) return splice(content, [list[0] + 1, list[0] + 1], value);
  const comma = commaAfter(content, last[1]);
  if (comma === undefined) return splice(content, [last[1], last[1]], `, ${value}`);
  const nextLine = content.indexOf("\n", comma) + 1;
  const indent = /\n([ \t]*)$/.exec(content.slice(0, last[0]))?.[1];
  if (indent !== undefined && nextLine > 0 && nextLine < list[1])
    return insertLines(content, `${indent}${value},`, nextLine);
  return splice(content, [comma + 1, comma + 1], ` ${value},`);
}

export function removeItem(content: string, [start, end]: Span): string {
  const comma = commaAfter(content, end);
  const before = content.slice(0, start);
  if (comma === undefined) {
    const separator = /,[ \t]*$/.exec(before);
    return separator ? splice(content, [separator.index, end]) : cutOut(content, [start, end]);
  }
  const rest = splice(content, [comma, comma + 1]);
  return /, $/.test(before) ? splice(rest, [start - 1, end]) : cutOut(rest, [start, end]);
}
