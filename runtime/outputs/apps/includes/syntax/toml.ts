// The syntaxes that list the files to import under a TOML key. The last item has priority.

import { getNested } from "../../../../base/object-helpers.ts";
import { insertLines, offsetAfterBom, removeSpan } from "../../../../languages/byte-preserving-edits.ts";
import {
  type Entry,
  entryAt,
  isInlineTable,
  locateKeys,
  readToml,
  type TomlPositions,
} from "../../../../languages/toml-edit/key-positions.ts";
import { removeKey, setKey } from "../../../../languages/toml-edit/keys.ts";
import { appendItem, removeItem } from "../../../../languages/toml-edit/list-items.ts";
import type { IncludeStatement, IncludeSyntax } from "./types-and-paths.ts";

export { readToml };

const parses = (content: string): boolean => readToml(content) !== undefined;

/** An undefined `value` removes the key. Returns undefined if the edit cannot be made in one line. */
export function withTomlValue(content: string, key: string, value: unknown): string | undefined {
  const path = key.split("/");
  let after = content;
  if (value !== undefined) after = setKey(content, path, value, { atTop: true });
  else if (entryAt(locateKeys(content), path)) after = removeKey(content, path);
  const now = readToml(after);
  return now && parses(content) && Bun.deepEquals(getNested(now, path), value) ? after : undefined;
}

/** The app reads the first of `keys` that exists. If none exists, the last one is added. */
export function listUnder(...keys: string[]): Omit<IncludeSyntax, "resolve" | "pathTo"> {
  const listsIn = (outline: TomlPositions): Entry[] =>
    keys.flatMap((key) => entryAt(outline, key.split(".")) ?? []).filter(({ items }) => items);
  return {
    comment: "#",
    parses,
    find: (content) =>
      listsIn(locateKeys(content)).flatMap(({ items = [] }, index) =>
        items.map((span): IncludeStatement => {
          const path = String(readToml(`item = ${content.slice(...span)}`)?.item);
          return { span, value: span, path, ignored: index > 0 ? `the list ${keys[0]} overrides it` : undefined };
        }),
      ),
    formatPath: (path) => JSON.stringify(path),
    add(content, value) {
      const outline = locateKeys(content);
      const [there] = listsIn(outline);
      if (there) return appendItem(content, there.value, there.items?.at(-1), value);
      const key = keys.at(-1) ?? "";
      const [leaf, table = ""] = key.split(".").reverse();
      const header = outline.sections.find(({ path }) => path.join(".") === table)?.header;
      if (header === undefined) return insertLines(content, `${key} = [${value}]`, offsetAfterBom(content));
      return insertLines(content, `${leaf} = [${value}]`, content.indexOf("\n", header[1]) + 1 || undefined);
    },
    remove(content, { span }) {
      const list = listsIn(locateKeys(content)).find(({ items }) => items?.some(([start]) => start === span[0]));
      const others = list && content.slice(list.value[0] + 1, span[0]) + content.slice(span[1], list.value[1] - 1);
      return list && !isInlineTable(list.parent) && others === ""
        ? removeSpan(content, list.span)
        : removeItem(content, span);
    },
  };
}
