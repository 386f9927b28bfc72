// Finds the calls to `hl` anywhere in a Lua config, and the fields of the table literals that are passed to them.

import { MAX_DEPTH } from "../../base/size-limits.ts";
import { CLOSING_TOKENS, OPENING_TOKENS } from "./find-literal-options.ts";
import { codeTokens, type Token, tableKeyAt } from "./tokens.ts";

export interface TableField {
  key: string;
  /** The offsets of the field's value. */
  start: number;
  end: number;
  /** Set if the value is a table. */
  fields?: TableField[];
}

export interface HlCall {
  /** The name after `hl.`, such as `dsp.window.close`. */
  name: string;
  start: number;
  nameEnd: number;
  /** Its first argument, if that is a string. */
  text?: string;
  fields: TableField[];
}

export function findHlCalls(code: string): HlCall[] {
  const tokens = codeTokens(code);
  const calls: HlCall[] = [];
  for (const [index, { text, start }] of tokens.entries()) {
    if (text !== "hl" || tokens[index - 1]?.text === ".") continue;
    const path: Token[] = [];
    let at = index + 1;
    for (; tokens[at]?.text === "." && tokens[at + 1]?.kind === "name"; at += 2) path.push(tokens[at + 1] as Token);
    if (!/^[({]$/.test(tokens[at]?.text ?? "")) continue;
    if (tokens[at]?.text === "(") at++;
    const fields = tokens[at]?.text === "{" ? fieldsAt(tokens, at, 0) : [];
    const first = tokens[at]?.kind === "string" ? tokens[at]?.text.slice(1, -1) : undefined;
    const name = path.map((each) => each.text).join(".");
    calls.push({ text: first, name, start, nameEnd: path.at(-1)?.end ?? start, fields });
  }
  return calls;
}

/** Returns the index of the token after the table value that starts at `from`. */
export function endOfValue(tokens: readonly Token[], from: number): number {
  let depth = 0;
  for (let at = from; at < tokens.length; at++) {
    const { text } = tokens[at] as Token;
    if (depth === 0 && (text === "," || text === ";" || CLOSING_TOKENS.has(text))) return at;
    depth += Number(OPENING_TOKENS.has(text)) - Number(CLOSING_TOKENS.has(text));
  }
  return tokens.length;
}

function fieldsAt(tokens: readonly Token[], open: number, depth: number): TableField[] {
  const fields: TableField[] = [];
  for (let at = open + 1; at < tokens.length && depth < MAX_DEPTH; ) {
    const [key, from] = tableKeyAt(tokens, at);
    const to = endOfValue(tokens, from);
    const [head, tail] = [tokens[from], tokens[to - 1]];
    if (key !== undefined && head && tail && to > from) {
      const inner = head.text === "{" && tail.text === "}" ? fieldsAt(tokens, from, depth + 1) : undefined;
      fields.push({ key, start: head.start, end: tail.end, fields: inner });
    }
    if (!/^[,;]$/.test(tokens[to]?.text ?? "")) break;
    at = to + 1;
  }
  return fields;
}
