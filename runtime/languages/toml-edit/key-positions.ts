// Locates each table, key and comment in a TOML file. `content` has one character for each byte of the file.

import { parse } from "smol-toml";
import type { AST } from "toml-eslint-parser";
import type { Table } from "../../base/object-helpers.ts";
import { fromByteString, offsetAfterBom, type Span } from "../byte-preserving-edits.ts";

export type KeyPath = readonly string[];

/** One `key = value`. */
export interface Entry {
  /** The full path, starting at the top level of the file. */
  path: KeyPath;
  span: Span;
  value: Span;
  /** The section or the inline table that it is written in. */
  parent: Section | Entry;
  /** Set if the value is an array. */
  items?: Span[];
  /** Set if the value is an inline table. */
  entries?: Entry[];
}

/** A header with the entries under it. The first section has no header. */
export interface Section {
  path: KeyPath;
  header?: Span;
  entries: Entry[];
}

export interface TomlPositions {
  sections: Section[];
  /** In the file's order, including those in inline tables. */
  entries: Entry[];
  comments: Span[];
}

export function readToml(content: string): Table | undefined {
  try {
    return parse(fromByteString(content.slice(offsetAfterBom(content))));
  } catch {
    return undefined;
  }
}

export function isInlineTable(table: Section | Entry): table is Entry {
  return "value" in table;
}

export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.every((key, at) => key === path[at]);
}

export function entryAt({ entries }: TomlPositions, path: KeyPath): Entry | undefined {
  return entries.find((entry) => Bun.deepEquals(entry.path, path));
}

/** A file that does not parse has no keys and no comments. */
export function locateKeys(content: string): TomlPositions {
  const top: Section = { path: [], entries: [] };
  const found: TomlPositions = { sections: [top], entries: [], comments: [] };
  const names = ({ keys }: AST.TOMLKey): string[] =>
    keys.map((key) => ("name" in key ? key.name : String(readToml(`key = ${content.slice(...key.range)}`)?.key)));
  const add = ({ key, value, range }: AST.TOMLKeyValue, parent: Section | Entry): Entry => {
    const entry: Entry = { path: [...parent.path, ...names(key)], span: range, value: value.range, parent };
    found.entries.push(entry);
    if (value.type === "TOMLArray") entry.items = value.elements.map((item) => item.range);
    if (value.type === "TOMLInlineTable") entry.entries = value.body.map((inner) => add(inner, entry));
    return entry;
  };
  const tree = syntaxTree(content);
  for (const node of tree?.body[0].body ?? []) {
    if (node.type === "TOMLKeyValue") top.entries.push(add(node, top));
    else {
      const end = content.indexOf("]", node.key.range[1]) + (node.kind === "array" ? 2 : 1);
      const section: Section = { path: names(node.key), header: [node.range[0], end], entries: [] };
      section.entries = node.body.map((inner) => add(inner, section));
      found.sections.push(section);
    }
  }
  return { ...found, comments: tree?.comments.map(({ range }) => range) ?? [] };
}

function syntaxTree(content: string): AST.TOMLProgram | undefined {
  if (!readToml(content)) return undefined;
  // Loaded on first use, because this big parser is slow to load and most commands do not need it.
  const { parseTOML }: typeof import("toml-eslint-parser") = require("toml-eslint-parser");
  try {
    return parseTOML(content.slice(offsetAfterBom(content)).padStart(content.length), { tomlVersion: "latest" });
  } catch {
    // The two parsers disagree about this file.
    return undefined;
  }
}
