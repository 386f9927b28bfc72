// Finds a template's tags, and the context of each: a comment, a string or a shell command.

import { baseFormatOf } from "../../runtime/outputs/render/apps/format-rules.ts";
import { LOCATORS, type Locator, TAG, untagged } from "../../runtime/outputs/render/tag-contexts.ts";
import type { FileFormat, Tag } from "../../runtime/theme/template-types.ts";
import { BLOCK_MARKER, findYamlScalars, quoteValuesWithTags } from "./yaml-tag-quoting.ts";

export interface UnresolvedTag extends Pick<Tag, "line" | "alone" | "quote" | "shell"> {
  /** Empty for a `BLOCK_MARKER`. */
  path: string[];
  column: number;
}

const TAG_OR_MARKER = new RegExp(`${TAG.source}|${BLOCK_MARKER}`, "g");
const masked = (text: string): string => text.replace(TAG, (tag) => "x".repeat(tag.length));

export function isPlainTag(text: string): boolean {
  return text.match(TAG)?.[0] === text;
}

/** Returns false if the text has only plain tags. */
export function mayHaveBlocksOrFilters(text: string): boolean {
  return /\{[{%]/.test(untagged(text));
}

export function splitIntoTextAndTags(
  given: string,
  format: FileFormat,
  isNumeric: (path: string[]) => boolean,
): Array<string | UnresolvedTag> {
  const syntax = baseFormatOf(format);
  const text = syntax === "yaml" ? quoteValuesWithTags(given, masked, TAG, isNumeric) : given;
  // A command's name in one branch must stay apart from that in the next.
  const gap = ["shell", "fish", "lua"].includes(syntax) ? " " : "";
  const locate = (syntax === "yaml" ? yaml : LOCATORS[syntax])(text.replaceAll(BLOCK_MARKER, gap));
  let markers = 0;
  const parts: Array<string | UnresolvedTag> = [];
  let [from, line, lineStart, literal] = [0, 1, 0, ""];
  let lineEnd = text.indexOf("\n");
  for (const match of text.matchAll(TAG_OR_MARKER)) {
    const [start, end] = [match.index, match.index + match[0].length];
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf("\n", lineStart))
      [line, lineStart] = [line + 1, lineEnd + 1];
    const before = text.slice(Math.max(lineStart, start - 4096), start).replaceAll(BLOCK_MARKER, gap);
    const context = locate(gap ? start : start - markers, before);
    if (match[0] === BLOCK_MARKER) {
      parts.push(literal + text.slice(from, start), { path: [], line, column: 1, ...context });
      [literal, from, markers] = ["", end, markers + 1];
      continue;
    }
    if (!context) continue;
    let slashes = 0;
    while (text[start - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 1) {
      // hyprlang uses the same escape, so its backslash must stay.
      if (format !== "hyprlang") [literal, from] = [literal + text.slice(from, start - 1), start];
      continue;
    }
    const after = text.slice(end, lineEnd < 0 ? end + 200 : Math.min(lineEnd, end + 200));
    const alone =
      before.trim() === "" &&
      /^\s*(?:$|#(?!#)|--)/.test(after) &&
      !(format === "hyprlang" && text[lineStart - 2] === "\\");
    parts.push(literal + text.slice(from, start), {
      path: (match[1] ?? "").split("."),
      line,
      column: start - lineStart + 1,
      alone: alone || undefined,
      ...context,
    });
    [literal, from] = ["", end];
  }
  return [...parts, literal + text.slice(from)].filter((part) => part !== "");
}

function yaml(text: string): Locator {
  const values = findYamlScalars(masked(text));
  return (offset) => {
    const value = values.find(({ start, end }) => start <= offset && offset < end);
    return value && { quote: value.start < offset ? value.quote : undefined };
  };
}
