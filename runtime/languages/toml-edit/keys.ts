// Sets or removes one key of a TOML file. All comments and the text of other keys are kept.

import { stringify } from "smol-toml";
import { isTable, nestUnderPath } from "../../base/object-helpers.ts";
import {
  insertLines,
  offsetAfterBom,
  removeSpan,
  replaceSpan,
  type Span,
  toByteString,
} from "../byte-preserving-edits.ts";
import {
  type Entry,
  entryAt,
  isInlineTable,
  type KeyPath,
  locateKeys,
  type Section,
  startsWith,
  type TomlPositions,
} from "./key-positions.ts";
import { appendItem, removeItem } from "./list-items.ts";

interface Placement {
  /** A new key comes before this key of the same table. By default it comes last. */
  before?: string;
  /** A new key goes on the first line of its section, and a new section gets no blank line above it. */
  atTop?: boolean;
}

function formatKey(path: KeyPath): string {
  return path.map((key) => (/^[\w-]+$/.test(key) ? key : formatValue(key))).join(".");
}

/** Formats a value on one line. */
export function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(", ")}]`;
  if (!isTable(value)) return toByteString(stringify({ value }).slice("value = ".length, -1));
  const entries = Object.entries(value).map(([key, inner]) => `${formatKey([key])} = ${formatValue(inner)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

function lineStart(content: string, offset: number): number {
  return Math.max(content.slice(0, offset).lastIndexOf("\n") + 1, offsetAfterBom(content));
}

function nextLine(content: string, offset: number): number {
  return content.indexOf("\n", offset) + 1 || content.length;
}

/** The start of the line at `offset`, or of the comment lines that are directly above it. */
function aboveComments(content: string, { comments }: TomlPositions, offset: number): number {
  let at = lineStart(content, offset);
  for (const [start, end] of comments.toReversed()) {
    const line = lineStart(content, start);
    if (nextLine(content, end) === at && content.slice(line, start).trim() === "") at = line;
  }
  return at;
}

/** `span` was removed from `edited`. This puts the comments that were in it above the line where its entry starts. */
function withCommentsOf(
  span: Span,
  entry: Entry,
  content: string,
  { comments }: TomlPositions,
  edited: string,
): string {
  const lost = comments.filter(([start]) => start > span[0] && start < span[1]).map((each) => content.slice(...each));
  let outermost = entry;
  while (isInlineTable(outermost.parent)) outermost = outermost.parent;
  return lost.length > 0 ? insertLines(edited, lost.join("\n"), lineStart(content, outermost.span[0])) : edited;
}

/** If the key is a table that has a header or dotted keys, remove it first. */
export function setKey(content: string, path: KeyPath, value: unknown, placement: Placement = {}): string {
  const outline = locateKeys(content);
  const entry = entryAt(outline, path);
  if (entry)
    return withCommentsOf(entry.value, entry, content, outline, replaceSpan(content, entry.value, formatValue(value)));

  const table = path.slice(0, -1);
  const line = (parent: Section | Entry): string =>
    `${formatKey(path.slice(parent.path.length))} = ${formatValue(value)}`;
  const next = placement.before === undefined ? undefined : firstMention(outline, [...table, placement.before]);
  if (next && isInlineTable(next)) {
    const [start] = next.span;
    if (isInlineTable(next.parent)) return replaceSpan(content, [start, start], `${line(next.parent)}, `);
    return insertLines(content, line(next.parent), aboveComments(content, outline, start));
  }
  const parent = parentFor(outline, table);
  if (isInlineTable(parent)) return appendItem(content, parent.value, parent.entries?.at(-1)?.span, line(parent));

  const siblings = parent.entries.filter((each) => startsWith(each.path, table));
  if (isTable(value) || (siblings.length === 0 && parent.path.length < table.length)) {
    const text = toByteString(stringify(nestUnderPath(path, value))).trimEnd();
    return placement.atTop
      ? insertLines(content, text)
      : addSection(content, outline, text, next ?? sectionAfter(outline, path));
  }
  const last = placement.atTop ? undefined : siblings.at(-1);
  const above = last?.span ?? parent.header;
  const indent = last ? content.slice(lineStart(content, last.span[0]), last.span[0]) : "";
  return insertLines(content, indent + line(parent), above ? nextLine(content, above[1]) : offsetAfterBom(content));
}

/** Returns the innermost section or inline table that is `table` or contains it. */
function parentFor({ sections, entries }: TomlPositions, table: KeyPath): Section | Entry {
  return [...sections, ...entries.filter((entry) => entry.entries)]
    .filter(({ path }) => startsWith(table, path))
    .reduce((best, each) => (each.path.length > best.path.length ? each : best));
}

function firstMention({ sections }: TomlPositions, path: KeyPath): Section | Entry | undefined {
  const within = (table: Section | Entry): Array<Section | Entry> => [table, ...(table.entries ?? []).flatMap(within)];
  return sections.flatMap(within).find((each) => startsWith(each.path, path));
}

/** A new section goes after the sections that are most closely related to it. Returns the section after those. */
function sectionAfter({ sections }: TomlPositions, path: KeyPath): Section | undefined {
  for (let length = path.length - 1; length > 0; length--) {
    const isRelated = (each: Section | Entry): boolean => startsWith(each.path, path.slice(0, length));
    const last = sections.findLastIndex((section) => isRelated(section) || section.entries.some(isRelated));
    if (last >= 0) return sections[last + 1];
  }
  return undefined;
}

function addSection(content: string, outline: TomlPositions, text: string, next: Section | undefined): string {
  const at = next?.header ? aboveComments(content, outline, next.header[0]) : content.length;
  const gap = /(?:^|\n\r?\n)$/.test(content.slice(0, at)) ? "" : "\n";
  return insertLines(content, `${gap}${text}${next ? "\n" : ""}`, at);
}

/** Removing a table also removes everything in it. */
export function removeKey(content: string, path: KeyPath): string {
  const outline = locateKeys(content);
  const isRemoved = (each: Section | Entry): boolean => startsWith(each.path, path);
  const entry = outline.entries.findLast(
    (each) => isRemoved(each) && !(isInlineTable(each.parent) && isRemoved(each.parent)),
  );
  if (entry) {
    const edited = isInlineTable(entry.parent) ? removeItem(content, entry.span) : removeSpan(content, entry.span);
    return removeKey(withCommentsOf(entry.span, entry, content, outline, edited), path);
  }
  const headers = outline.sections.filter(isRemoved).flatMap(({ header }) => (header ? [header] : []));
  return headers.reduceRight(removeHeader, content);
}

/** Also removes the blank line above the header, unless it still separates two parts of the file. */
function removeHeader(content: string, header: Span): string {
  const [at, rest] = [lineStart(content, header[0]), removeSpan(content, header)];
  const blank = /(?<=\n)\r?\n$/.exec(rest.slice(0, at));
  return blank && /^(?:\r?\n|$)/.test(rest.slice(at)) ? replaceSpan(rest, [blank.index, at]) : rest;
}
