// Adds and removes the comma-separated items of a TOML array or inline table.

import { insertLines, removeSpan, replaceSpan, type Span } from "../byte-preserving-edits.ts";

/** Returns the offset of the comma after an item, if there is one. */
function commaAfter(content: string, end: number): number | undefined {
  const gap = /^(?:\s|#[^\n]*\n)*,/.exec(content.slice(end))?.[0];
  return gap === undefined ? undefined : end + gap.length - 1;
}

/** The new item gets the same layout as the items before it. */
export function appendItem(content: string, list: Span, last: Span | undefined, value: string): string {
  if (!last) return replaceSpan(content, [list[0] + 1, list[0] + 1], value);
  const comma = commaAfter(content, last[1]);
  if (comma === undefined) return replaceSpan(content, [last[1], last[1]], `, ${value}`);
  const nextLine = content.indexOf("\n", comma) + 1;
  const indent = /\n([ \t]*)$/.exec(content.slice(0, last[0]))?.[1];
  if (indent !== undefined && nextLine > 0 && nextLine < list[1])
    return insertLines(content, `${indent}${value},`, nextLine);
  return replaceSpan(content, [comma + 1, comma + 1], ` ${value},`);
}

export function removeItem(content: string, [start, end]: Span): string {
  const comma = commaAfter(content, end);
  const before = content.slice(0, start);
  if (comma === undefined) {
    const separator = /,[ \t]*$/.exec(before);
    return separator ? replaceSpan(content, [separator.index, end]) : removeSpan(content, [start, end]);
  }
  const rest = replaceSpan(content, [comma, comma + 1]);
  return /, $/.test(before) ? replaceSpan(rest, [start - 1, end]) : removeSpan(rest, [start, end]);
}
