// Lists the settings of one file, in order. A file's `content` has one character for each byte.

import { extname } from "node:path";
import { visit } from "jsonc-parser";
import { linesWithOffsets, offsetAfterBom } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { locateKeys } from "../../../../runtime/languages/toml-edit/key-positions.ts";

export interface Setting {
  /** The names of its sections and its own, joined with `/`. */
  key: string;
  value: string;
  /** Its offset in the file. */
  start: number;
  /** The higher one wins, whatever the order. The default is 0. */
  priority?: number;
  /** What the user should do about it, if that is not to remove it. */
  fix?: string;
}

export interface PlacedSetting extends Setting {
  file: string;
}

/** The key of a setting that replaces all of our colours. */
export const EVERY_KEY = "*";

export const COLOR_LITERAL = /(?:#|\b0x)[\da-f]{3,8}\b|\b[\da-f]{6}(?:[\da-f]{2})?\b|\b(?:rgb|hsl)a? *\(/i;

const wordsOf = (text: string): string[] => text.split(/[\s=:"'\\]+/).filter(Boolean);

/**
 * For any config with one setting on each line, and perhaps `[sections]`. Where a key ends is learnt from our own file,
 * whose keys are `known`: `palette = 1=#ff0000` and `set default-bg "#ff0000"` have keys of two words.
 */
export function lineSettings(content: string, known: ReadonlySet<string>): Setting[] {
  let section = "";
  return linesWithOffsets(content).flatMap(({ text, start }) => {
    const [, header] = /^\s*\[(.*)\]\s*(?:[#;].*)?$/.exec(text) ?? [];
    if (header !== undefined) section = `${header}/`;
    if (header !== undefined || !/^\s*[\w$@(]/.test(text)) return [];
    const words = wordsOf(text);
    const keyOf = (count: number): string => section + words.slice(0, count).join(" ");
    const beforeColor = text.slice(0, Math.max(text.search(COLOR_LITERAL), 0)).replace(/=[^=]*$/, "");
    const count = words.findLastIndex((_, at) => known.has(keyOf(at + 1))) + 1 || wordsOf(beforeColor).length || 1;
    return { key: keyOf(count), value: words.slice(count).join(" "), start };
  });
}

export function tomlSettings(content: string): Setting[] {
  return locateKeys(content).entries.flatMap(({ path, span, value, entries }) =>
    entries ? [] : { key: path.join("/"), value: content.slice(...value), start: span[0] },
  );
}

/** All the values in a list have the list's key. */
function jsonSettings(content: string): Setting[] {
  const found: Setting[] = [];
  visit(content.slice(offsetAfterBom(content)).padStart(content.length), {
    onLiteralValue(value, start, _length, _line, _column, path) {
      found.push({
        key: path()
          .join("/")
          .replace(/\/\d+(?:\/.*)?$/, ""),
        value: String(value),
        start,
      });
    },
  });
  return found;
}

/** A colour's name has the key `@name`, and a declaration `selector/property`. */
function cssSettings(content: string): Setting[] {
  // Loaded on demand, because the parser is slow to load.
  const parse: typeof import("postcss-safe-parser") = require("postcss-safe-parser");
  const found: Setting[] = [];
  parse(content.slice(offsetAfterBom(content)).padStart(content.length), { map: false }).walk((node) => {
    const start = node.source?.start?.offset ?? 0;
    if (node.type === "atrule" && node.name === "define-color") {
      const [name, ...value] = node.params.split(/\s+/);
      found.push({ key: `@${name}`, value: value.join(" "), start });
    } else if (node.type === "decl" && node.parent?.type === "rule")
      for (const selector of node.parent.selectors)
        found.push({
          key: `${selector}/${node.prop}`,
          value: node.value,
          start,
          priority: Number(node.important ?? 0),
        });
  });
  return found;
}

export type SettingsReader = (content: string, known: ReadonlySet<string>, file: string) => Setting[];

const READERS: Record<string, SettingsReader> = {
  ".toml": tomlSettings,
  ".json": jsonSettings,
  ".jsonc": jsonSettings,
  ".css": cssSettings,
};

export const settingsByExtension: SettingsReader = (content, known, file) =>
  (READERS[extname(file)] ?? lineSettings)(content, known, file);
