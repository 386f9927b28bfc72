// Edits a TOML file until it holds a given table, and changes as little of its text as possible.

import { parse, stringify } from "smol-toml";
import { getNested, getOwn, isTable, type Table } from "../../base/object-helpers.ts";
import { fromByteString, toByteString } from "../byte-preserving-edits.ts";
import { entryAt, type KeyPath, locateKeys, readToml } from "./key-positions.ts";
import { formatValue, removeKey, setKey } from "./keys.ts";
import { appendItem, removeItem } from "./list-items.ts";

/** Whether the order of a table's keys has a meaning. */
type IsOrdered = (path: KeyPath) => boolean;

/** Edits `text` to match `table`, keeping comments and omitting undefined values. Returns undefined on failure. */
export function updateToml(text: string, table: Table, isOrdered: IsOrdered = () => false): string | undefined {
  const wanted = parse(stringify(table));
  const before = readToml(toByteString(text));
  const content = before && updateTable(toByteString(text), [], before, wanted, isOrdered);
  return content !== undefined && Bun.deepEquals(readToml(content), wanted) ? fromByteString(content) : undefined;
}

function updateTable(given: string, path: KeyPath, old: Table, wanted: Table, isOrdered: IsOrdered): string {
  const keys = Object.keys(wanted);
  let content = given;
  // Keys are added first, so that a table that has only dotted keys keeps its place in the file.
  for (const [at, key] of keys.entries()) {
    const [here, was, value] = [[...path, key], getOwn(old, key), wanted[key]];
    if (isTable(was) && isTable(value)) content = updateTable(content, here, was, value, isOrdered);
    else if (was === undefined) {
      const before = isOrdered(path) ? keys.slice(at).find((each) => Object.hasOwn(old, each)) : undefined;
      content = setKey(content, here, value, { before });
    } else if (!Bun.deepEquals(was, value)) content = replace(content, here, was, value);
  }
  for (const key of Object.keys(old)) if (!Object.hasOwn(wanted, key)) content = removeKey(content, [...path, key]);
  if (path.length === 0 || (keys.length > 0 && !isOrdered(path))) return content;

  // An empty table may have been removed with its last key, and the edits may have changed the order.
  const now = getNested(readToml(content), path);
  return isTable(now) && Bun.deepEquals(Object.keys(now), keys)
    ? content
    : setKey(removeKey(content, path), path, wanted);
}

function replace(content: string, path: KeyPath, old: unknown, value: unknown): string {
  if (!entryAt(locateKeys(content), path)) return setKey(removeKey(content, path), path, value);
  const edited = Array.isArray(old) && Array.isArray(value) ? updateList(content, path, old, value) : undefined;
  return edited ?? setKey(content, path, value);
}

/** Edits item by item, so that a comment stays beside its item. Returns undefined for nested lists or tables. */
function updateList(given: string, path: KeyPath, old: unknown[], wanted: unknown[]): string | undefined {
  if (old.some((item) => typeof item === "object")) return undefined;
  let [content, kept] = [given, 0];
  for (const item of old) {
    const span = entryAt(locateKeys(content), path)?.items?.[kept];
    if (item === wanted[kept]) kept++;
    else if (span) content = removeItem(content, span);
  }
  for (const item of wanted.slice(kept)) {
    const list = entryAt(locateKeys(content), path);
    if (list) content = appendItem(content, list.value, list.items?.at(-1), formatValue(item));
  }
  return content;
}
