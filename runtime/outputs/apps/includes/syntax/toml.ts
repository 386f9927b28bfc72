// Configs that list the files to import under a TOML key. The last item wins.

import { dirname, resolve } from "node:path";
import { parse } from "smol-toml";
import type { AST } from "toml-eslint-parser";
import { followLinks } from "../../../../base/files.ts";
import { dig } from "../../../../base/records.ts";
import {
  asBytes,
  asText,
  cutOut,
  fromHome,
  fromHomeOrFile,
  insertLines,
  relativeInHome,
  type Span,
  type Statement,
  type Syntax,
  splice,
  startOf,
} from "./syntax.ts";

interface Outline {
  /** By dotted name. */
  lists: Map<string, { entry: Span; list: Span; items: Span[]; inline: boolean }>;
  headers: Map<string, number>;
  values: Map<string, { entry: Span; value: Span; inline: boolean }>;
}

/** Empty for a file that does not parse. */
function outline(content: string): Outline {
  const found: Outline = { lists: new Map(), headers: new Map(), values: new Map() };
  const names = ({ keys }: AST.TOMLKey): string[] => keys.map((key) => ("name" in key ? key.name : key.value));
  const visit = (node: AST.TOMLNode, path: string[]): void => {
    const here = node.type === "TOMLTable" || node.type === "TOMLKeyValue" ? [...path, ...names(node.key)] : path;
    if (node.type === "TOMLTable") found.headers.set(here.join("."), node.key.range[1]);
    if (node.type === "TOMLKeyValue")
      found.values.set(here.join("."), {
        entry: node.range,
        value: node.value.range,
        inline: node.parent.type === "TOMLInlineTable",
      });
    if (node.type === "TOMLKeyValue" && node.value.type === "TOMLArray") {
      const items = node.value.elements.map(({ range }) => range);
      const inline = node.parent.type === "TOMLInlineTable";
      found.lists.set(here.join("."), { entry: node.range, list: node.value.range, items, inline });
    } else if (node.type === "TOMLKeyValue") visit(node.value, here);
    else if ("body" in node) for (const child of node.body) visit(child, here);
  };
  if (!parses(content)) return found;
  // It takes a while to load, and most users have none of these apps.
  const { parseTOML }: typeof import("toml-eslint-parser") = require("toml-eslint-parser");
  try {
    visit(parseTOML(content.slice(startOf(content)).padStart(content.length), { tomlVersion: "latest" }), []);
  } catch {
    // The two parsers disagree about this file, and it is left to the user.
  }
  return found;
}

export function readToml(content: string): object | undefined {
  try {
    return parse(asText(content.slice(startOf(content))));
  } catch {
    return undefined;
  }
}

const parses = (content: string): boolean => readToml(content) !== undefined;

/** With no value the key goes. Nothing if that cannot be done with one line. */
export function withTomlValue(content: string, key: string, value: unknown): string | undefined {
  const path = key.split("/");
  const { values, headers } = outline(content);
  const [there, table, spelled] = [
    values.get(path.join(".")),
    path.slice(0, -1).join("."),
    asBytes(JSON.stringify(value) ?? ""),
  ];
  const [line, header] = [`${path.at(-1)} = ${spelled}`, headers.get(table)];
  const edit = (): string => {
    if (there) return value === undefined ? cutOut(content, there.entry) : splice(content, there.value, spelled);
    if (value === undefined) return content;
    if (table === "") return insertLines(content, line, startOf(content));
    if (header === undefined) return insertLines(content, `[${table}]\n${line}`);
    return insertLines(content, line, content.indexOf("\n", header) + 1 || undefined);
  };
  const after = edit();
  const now = readToml(after);
  return now && parses(content) && Bun.deepEquals(dig(now, path), value) ? after : undefined;
}

/** Where the comma after an item is, if it has one. */
function commaAfter(content: string, end: number): number | undefined {
  const gap = /^(?:\s|#.*\n)*,/.exec(content.slice(end))?.[0];
  return gap === undefined ? undefined : end + gap.length - 1;
}

/** In the manner of the items before it. */
function append(content: string, list: Span, last: Span | undefined, value: string): string {
  if (!last) return splice(content, [list[0] + 1, list[0] + 1], value);
  const comma = commaAfter(content, last[1]);
  if (comma === undefined) return splice(content, [last[1], last[1]], `, ${value}`);
  const nextLine = content.indexOf("\n", comma) + 1;
  const indent = /\n([ \t]*)$/.exec(content.slice(0, last[0]))?.[1];
  if (indent !== undefined && nextLine > 0 && nextLine < list[1])
    return insertLines(content, `${indent}${value},`, nextLine);
  return splice(content, [comma + 1, comma + 1], ` ${value},`);
}

function removeItem(content: string, [start, end]: Span): string {
  const comma = commaAfter(content, end);
  const before = content.slice(0, start);
  if (comma === undefined) {
    const separator = /,[ \t]*$/.exec(before);
    return separator ? splice(content, [separator.index, end]) : cutOut(content, [start, end]);
  }
  const rest = splice(content, [comma, comma + 1]);
  return /, $/.test(before) ? splice(rest, [start - 1, end]) : cutOut(rest, [start, end]);
}

/** Of `keys`, the app reads the first that is there. The last is the one to make. */
function listUnder(...keys: string[]): Omit<Syntax, "resolve" | "pathTo"> {
  const listsIn = ({ lists }: Outline) => keys.flatMap((key) => lists.get(key) ?? []);
  return {
    comment: "#",
    parses,
    find: (content) =>
      listsIn(outline(content)).flatMap(({ items }, index) =>
        items.map((span): Statement => {
          const path = String(parse(`item = ${asText(content.slice(...span))}`).item);
          return { span, value: span, path, ignored: index > 0 ? `the list ${keys[0]} takes its place` : undefined };
        }),
      ),
    spell: (path) => JSON.stringify(path),
    add(content, value) {
      const found = outline(content);
      const [there] = listsIn(found);
      if (there) return append(content, there.list, there.items.at(-1), value);
      const key = keys.at(-1) ?? "";
      const [leaf, table = ""] = key.split(".").reverse();
      const header = found.headers.get(table);
      if (header === undefined) return insertLines(content, `${key} = [${value}]`, startOf(content));
      return insertLines(content, `${leaf} = [${value}]`, content.indexOf("\n", header) + 1 || undefined);
    },
    remove(content, { span }) {
      const holder = listsIn(outline(content)).find(({ items }) => items.some(([start]) => start === span[0]));
      const others = holder && content.slice(holder.list[0] + 1, span[0]) + content.slice(span[1], holder.list[1] - 1);
      return holder && !holder.inline && others === "" ? cutOut(content, holder.entry) : removeItem(content, span);
    },
  };
}

export const alacritty: Syntax = {
  ...listUnder("import", "general.import"),
  resolve: fromHomeOrFile,
  pathTo: fromHome,
};

/** It follows every symlink first, and does not know `~`. */
export const wayle: Syntax = {
  ...listUnder("imports"),
  resolve: (path, { file }) => resolve(dirname(followLinks(file)), /\.\w+$/.test(path) ? path : `${path}.toml`),
  pathTo: (target, { file }) => relativeInHome(dirname(followLinks(file)), followLinks(target)),
};
