// Reads and edits single settings in a YAML config. Only the lines of that setting change.

import { isMap, isNode, isScalar, type Pair, type ParsedNode, parseDocument, stringify, type YAMLMap } from "yaml";
import { getNested, nestUnderPath } from "../../../../runtime/base/object-helpers.ts";
import { tryOrUndefined } from "../../../../runtime/base/problem.ts";
import {
  insertLines,
  offsetAfterBom,
  removeSpan,
  replaceSpan,
} from "../../../../runtime/languages/byte-preserving-edits.ts";

function parse(text: string): ReturnType<typeof parseDocument> | undefined {
  const document = parseDocument(text);
  return document.errors.length === 0 ? document : undefined;
}

export function yamlValue(content: string, key: string): unknown {
  return getNested(
    tryOrUndefined(() => parse(content.slice(offsetAfterBom(content)))?.toJS()),
    key.split("/"),
  );
}

/** Returns the text with `path` set or removed below `map`, or undefined if the YAML has a form that this cannot edit. */
function edited(text: string, map: YAMLMap.Parsed | undefined, path: string[], value: unknown): string | undefined {
  const [name = "", ...rest] = path;
  const pair: Pair<ParsedNode, ParsedNode | null> | undefined = map?.items.find(
    ({ key }) => isScalar(key) && key.value === name,
  );
  if (pair && rest.length > 0) return isMap(pair.value) ? edited(text, pair.value, rest, value) : undefined;
  if (pair && isNode(pair.value)) {
    const [start, end] = pair.value.range;
    if (value === undefined) return removeSpan(text, [pair.key.range[0], end]);
    return replaceSpan(text, [start, end], (start === end ? " " : "") + JSON.stringify(value));
  }
  if (value === undefined) return text;
  const first = map?.range[0] ?? text.length;
  const lineStart = text.lastIndexOf("\n", first - 1) + 1;
  const indent = map ? text.slice(lineStart, first) : "";
  const lines = stringify(nestUnderPath(path, value)).trimEnd().replace(/^/gm, indent);
  return insertLines(text, lines, map && lineStart);
}

/** With no value, the key is removed. Returns undefined if the edit cannot be made. */
export function withYamlValue(content: string, key: string, value: unknown): string | undefined {
  const text = content.slice(offsetAfterBom(content));
  const document = parse(text);
  if (!document) return undefined;
  const map = isMap(document.contents) ? (document.contents as YAMLMap.Parsed) : undefined;
  const after = edited(text, map, key.split("/"), value);
  const isRight = after !== undefined && parse(after) && Bun.deepEquals(yamlValue(after, key), value);
  return isRight ? content.slice(0, offsetAfterBom(content)) + after : undefined;
}
