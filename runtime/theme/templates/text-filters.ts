// The filters for text, numbers and lists.

import { basename } from "node:path";
import { mapValues } from "../../base/object-helpers.ts";
import { replaceWithinLimit } from "./operators.ts";
import { expectNumber, expectText, type Filter, failWrongType, TemplateColor, type Value } from "./value-types.ts";

function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : failWrongType(value, "a list");
}

function joined(list: Value, separator: Value | undefined = ""): string {
  const parts = listOf(list).map((item) => expectText(item).replaceAll("\0", ""));
  return replaceWithinLimit(parts.join("\0"), "\0", expectText(separator));
}

/** Between a small and a capital letter, before the last capital of `HTTPRequest`, and between a letter and a digit. */
const WORD_BOUNDARY = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu;

export function words(value: Value): string[] {
  const spaced = expectText(value).replace(WORD_BOUNDARY, " ");
  return spaced.toLowerCase().match(/[^\s_-]+/g) ?? [];
}

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** The most common filters of Jinja, and two that wallust adds. */
export const JINJA_FILTERS = {
  strip: (value) => expectText(value).replace(/^#/, ""),
  basename: (value) => basename(expectText(value)),
  lower: (value) => expectText(value).toLowerCase(),
  upper: (value) => expectText(value).toUpperCase(),
  trim: (value) => expectText(value).trim(),
  replace: (value, old, replacement) => replaceWithinLimit(expectText(value), expectText(old), expectText(replacement)),
  join: joined,
  length: (value) => (typeof value === "string" ? value : listOf(value)).length,
  first: (value) => listOf(value)[0] ?? "",
  last: (value) => listOf(value).at(-1) ?? "",
  int: (value) => Math.trunc(expectNumber(value)),
  float: expectNumber,
  string: expectText,
} satisfies Record<string, Filter>;

export const CASE_FILTERS = {
  snake_case: (value) => words(value).join("_"),
  kebab_case: (value) => words(value).join("-"),
  camel_case: (value) =>
    words(value)
      .map((word, at) => (at === 0 ? word : capitalized(word)))
      .join(""),
  pascal_case: (value) => words(value).map(capitalized).join(""),
} satisfies Record<string, Filter>;

/** Makes these filters accept a colour wherever they accept text. */
export function withColorsAsText(
  filters: Record<string, Filter>,
  format: (color: TemplateColor) => string | number,
): Record<string, Filter> {
  const asText = (value: Value): Value =>
    Array.isArray(value) ? value.map(asText) : value instanceof TemplateColor ? format(value) : value;
  return mapValues(
    filters,
    (filter): Filter =>
      (value, ...given) =>
        filter(asText(value), ...(given as Value[]).map(asText)),
  );
}
