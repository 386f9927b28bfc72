// Finds the options that a Lua config is certain to set: `hl.config` with a table literal, at the top level.

import { MAX_DEPTH } from "../../base/size-limits.ts";
import type { Lua, LuaTable } from "./printer.ts";
import { codeTokens, type Token, tableKeyAt, unescapeString } from "./tokens.ts";

export interface LiteralOption {
  /** Such as `general.col.active_border`. */
  name: string;
  value: Lua;
  offset: number;
}

interface Scan {
  options: LiteralOption[];
  /** All other code, without comments. */
  rest: Token[];
  /** The offset of a string, bracket or block that is left open or closed twice. */
  broken?: number;
}

export const OPENING_TOKENS = new Set(["(", "{", "[", "function", "do", "if", "repeat"]);
export const CLOSING_TOKENS = new Set([")", "}", "]", "end", "until"]);
const VALUE_KEYS = new Set(["colors", "top", "right", "bottom", "left"]);

export function scanLiteralOptions(code: string): Scan {
  const tokens = codeTokens(code);
  const scan: Scan = { options: [], rest: [] };
  const open: Token[] = [];
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at] as Token;
    const end = open.length === 0 && token.text === "hl" ? configCall(tokens, at, scan.options) : undefined;
    if (end !== undefined) {
      at = end;
      continue;
    }
    if (OPENING_TOKENS.has(token.text)) open.push(token);
    if (token.kind === "unfinished" || (CLOSING_TOKENS.has(token.text) && !open.pop())) scan.broken ??= token.start;
    scan.rest.push(token);
    at++;
  }
  scan.broken ??= open[0]?.start;
  return scan;
}

/** Returns undefined for an expression that is not a literal. */
export function literalValue(code: string): Lua | undefined {
  const { options, rest } = scanLiteralOptions(`hl.config({ value = ${code}\n})`);
  return rest.length === 0 && options[0]?.name === "value" ? options[0].value : undefined;
}

/** Returns false if the token is inside an expression. */
export function startsStatement(tokens: readonly Token[], at: number): boolean {
  return !/^[=.,(]|^(?:return|and|or)$/.test(tokens[at - 1]?.text ?? "");
}

/** If an `hl.config` call with a table literal starts at `start`, collects its options and returns its end. */
function configCall(tokens: Token[], start: number, into: LiteralOption[]): number | undefined {
  let at = start;
  const found: LiteralOption[] = [];
  const take = (text: string): boolean => tokens[at]?.text === text && ++at > 0;

  function value(path: string[]): Lua | undefined {
    const sign = take("-") ? -1 : 1;
    const token = tokens[at++];
    if (token?.kind === "number") return sign * Number(token.text);
    if (!token || sign < 0 || path.length > MAX_DEPTH) return undefined;
    if (token.kind === "string") return unescapeString(token.text.slice(1, -1));
    if (token.text === "true" || token.text === "false") return token.text === "true";
    if (token.text !== "{") return undefined;
    const [list, table, before]: [Lua[], LuaTable, number] = [[], Object.create(null), found.length];
    while (!take("}")) {
      const offset = tokens[at]?.start ?? 0;
      const [name, valueStart] = tableKeyAt(tokens, at);
      at = valueStart;
      const item = value([...path, name ?? ""]);
      if (item === undefined || !(take(",") || take(";") || tokens[at]?.text === "}")) return undefined;
      if (name === undefined) list.push(item);
      else table[name] = item;
      if (name !== undefined && !isCategory(item)) found.push({ name: [...path, name].join("."), value: item, offset });
    }
    const result = list.length > 0 ? list : table;
    // A gradient's or a gap's own fields are not options.
    if (!isCategory(result)) found.length = before;
    return result;
  }

  if (!startsStatement(tokens, start) || !(take("hl") && take(".") && take("config"))) return undefined;
  const parenthesised = take("(");
  const table = value([]);
  if (table === undefined || !isCategory(table) || (parenthesised && !take(")"))) return undefined;
  for (const option of found) into.push(option);
  return at;
}

function isCategory(value: Lua): boolean {
  return typeof value === "object" && !Array.isArray(value) && !Object.keys(value).some((key) => VALUE_KEYS.has(key));
}
