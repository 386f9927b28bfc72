// Helpers for editing a file without changing its other bytes. Each character of a `content` string is one byte.

import { encodingFromBom } from "../base/read-text-file.ts";

export const toByteString = (text: string): string => Buffer.from(text).toString("latin1");
export const fromByteString = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

export type Span = readonly [start: number, end: number];

const BOM = "\xef\xbb\xbf";

/** Returns the offset just after the byte-order mark, or 0 if there is none. */
export function offsetAfterBom(content: string): number {
  return content.startsWith(BOM) ? BOM.length : 0;
}

export function lineEndingOf(content: string): string {
  return content.includes("\r\n") ? "\r\n" : "\n";
}

export function lineNumberAt(content: string, offset: number): number {
  return content.slice(0, offset).split("\n").length;
}

export function replaceSpan(content: string, [start, end]: Span, text = ""): string {
  return content.slice(0, start) + text + content.slice(end);
}

/** Inserts `lines` at `at`, which must be the start of a line or the end of the file. */
export function insertLines(content: string, lines: string, at = content.length, end = lineEndingOf(content)): string {
  const before = content.slice(offsetAfterBom(content), at);
  const closing = before === "" || before.endsWith("\n") ? "" : end;
  // A line that ends in a backslash would be joined with ours.
  const gap = /\\\r?\n$/.test(before + closing) ? end : "";
  return replaceSpan(content, [at, at], closing + gap + lines.replaceAll("\n", end) + end);
}

/** Removes a span, and also its line if nothing else is on it. */
export function removeSpan(content: string, [start, end]: Span): string {
  const lineStart = Math.max(content.slice(0, start).lastIndexOf("\n") + 1, offsetAfterBom(content));
  const [rest = "", lineEnd] = /^[ \t]*(\r?\n|$)?/.exec(content.slice(end)) ?? [];
  const before = content.slice(lineStart, start);
  if (lineEnd === undefined) return replaceSpan(content, [start, end + rest.length]);
  if (before.trim() === "") return replaceSpan(content, [lineStart, end + rest.length]);
  return replaceSpan(content, [lineStart + before.trimEnd().length, end]);
}

/** Returns each line without its line end, and the offset where it starts. */
export function linesWithOffsets(content: string): Array<{ text: string; start: number }> {
  const from = offsetAfterBom(content);
  return [...content.slice(from).matchAll(/^.*/gm)].map((line) => ({ text: line[0], start: from + line.index }));
}

/** A part of a line, cut before each `#`, and the line end that follows it. */
const LINE_PART = /(#?[^#\r\n]*)(\r\n?|\n)?/g;

/**
 * Encodes `edited`, a changed copy of what `readTextFile` returned for the file `original`. The result keeps the file's
 * encoding and byte-order mark. Each unchanged line or `#` comment keeps its line end and any invalid bytes.
 */
export function encodeLikeOriginal(original: Buffer, edited: string): Buffer {
  const encoding = encodingFromBom(original);
  const isUtf8 = encoding === "utf-8";
  const content = isUtf8 ? original.toString("latin1") : new TextDecoder(encoding).decode(original);
  const parts = [...content.slice(offsetAfterBom(content)).matchAll(LINE_PART)].reverse();
  const partsByText = Map.groupBy(parts, ([, part = ""]) => (isUtf8 ? fromByteString(part) : part));
  const usualEnd = lineEndingOf(content);
  const result = edited.replace(LINE_PART, (_, part: string, hasEnd) => {
    const [, kept = isUtf8 ? toByteString(part) : part, end = usualEnd] = partsByText.get(part)?.pop() ?? [];
    return hasEnd ? kept + end : kept;
  });
  if (isUtf8) return Buffer.from(content.slice(0, offsetAfterBom(content)) + result, "latin1");
  const littleEndian = Buffer.from(`\uFEFF${result}`, "utf16le");
  return encoding === "utf-16le" ? littleEndian : littleEndian.swap16();
}
