// Reads and edits single settings in INI, TOML, JSON and YAML configs. A key is a path joined with `/`. File contents are
// strings with one character for each byte.

import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  type JSONPath,
  modify,
  type Node,
  type ParseError,
  parse as parseJsonc,
  parseTree,
} from "jsonc-parser";
import { getNested } from "../../../../runtime/base/object-helpers.ts";
import { tryOrUndefined } from "../../../../runtime/base/problem.ts";
import {
  offsetAfterBom,
  removeSpan,
  replaceSpan,
  type Span,
} from "../../../../runtime/languages/byte-preserving-edits.ts";
import { readIni, setIniValue } from "../../../../runtime/languages/ini.ts";
import { readToml, withTomlValue } from "../../../../runtime/outputs/apps/includes/syntax/toml.ts";

export interface ConfigFormat {
  get(content: string, key: string): unknown;
  /** With no value, the key is removed. Returns undefined if the file does not parse. */
  set(content: string, key: string, value: unknown): string | undefined;
}

const ini: ConfigFormat = {
  get: (content, key) => readIni(content).get(key),
  set: (content, key, value) => setIniValue(content, key, value === undefined ? undefined : String(value)),
};

const toml: ConfigFormat = {
  get: (content, key) => getNested(readToml(content), key.split("/").filter(Boolean)),
  set: withTomlValue,
};

function readJson(content: string): unknown {
  const errors: ParseError[] = [];
  // waybar accepts \x as an escape, but JSON does not.
  const text = content.slice(offsetAfterBom(content)).replaceAll("\\x", "xx");
  const value = parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return errors.length > 0 ? undefined : (value ?? {});
}

/** A waybar config may be a list of bars, and then the first bar is used. A number is an index into a list. */
function pathIn(root: unknown, key: string): JSONPath {
  const path = key
    .split("/")
    .filter(Boolean)
    .map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  return Array.isArray(root) && typeof path[0] === "string" ? [0, ...path] : path;
}

function withJsonValue(text: string, path: JSONPath, value: unknown): string {
  const indent = /^([ \t]+)\S/m.exec(text)?.[1] ?? "  ";
  const onOneLine = /^[^\n]*[^\s{}][^\n]*\s*$/.test(text);
  const formattingOptions = onOneLine ? undefined : { insertSpaces: indent[0] === " ", tabSize: indent.length };
  // Insert it first, so that no comma has to be added to an existing line, which may end in a comment.
  return applyEdits(text, modify(text, path, value, { formattingOptions, getInsertionIndex: () => 0 }));
}

/** Removes a key. jsonc-parser's own removal would also delete the comments after it. */
function without(text: string, path: JSONPath): string {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const found = tree && findNodeAtLocation(tree, path);
  const node = found?.parent?.type === "property" ? found.parent : found;
  if (!node) return text;
  const commaAfter = ({ offset, length }: Node): number | undefined => {
    const scanner = createScanner(text, true);
    scanner.setPosition(offset + length);
    scanner.scan();
    return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
  };
  const span: Span = [node.offset, node.offset + node.length];
  const previous = node.parent?.children?.findLast(({ offset }) => offset < node.offset);
  const [next, last] = [commaAfter(node), previous && commaAfter(previous)];
  if (next !== undefined) return removeSpan(replaceSpan(text, [next, next + 1]), span);
  return last === undefined ? removeSpan(text, span) : replaceSpan(removeSpan(text, span), [last, last + 1]);
}

const json: ConfigFormat = {
  get(content, key) {
    const root = readJson(content);
    return pathIn(root, key).reduce<unknown>((value, part) => Object(value)[part], root);
  },
  set(content, key, value) {
    const [root, text] = [readJson(content), content.slice(offsetAfterBom(content))];
    if (typeof root !== "object") return undefined;
    const path = pathIn(root, key);
    return tryOrUndefined(() => {
      const edited = value === undefined ? without(text, path) : withJsonValue(text, path, value);
      const after = content.slice(0, offsetAfterBom(content)) + edited;
      return readJson(after) === undefined ? undefined : after;
    });
  },
};

/** Loaded on demand: its library adds about 20 ms to a command, and no built-in app needs it. */
const yamlEditor = (): typeof import("./edit-yaml.ts") => require("./edit-yaml.ts");
const yaml: ConfigFormat = {
  get: (content, key) => yamlEditor().yamlValue(content, key),
  set: (content, key, value) => yamlEditor().withYamlValue(content, key, value),
};

export const CONFIG_FORMATS = { ini, toml, json, yaml };
