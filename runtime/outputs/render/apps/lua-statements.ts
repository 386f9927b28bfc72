// Finds statements in a Lua file. A statement's text is its code without white space, and without the contents of
// closed brackets, such as `vim.o.winbar=name().."%f `. The body of a function starts new statements.

import { type Token, tokenize } from "../../../languages/lua/tokens.ts";
import { markersInComment, textBeforeMarkers, type ValueContext } from "./statement-readers.ts";

/** A block or an open bracket. */
interface Level {
  opener: string;
  text: string;
  /** The variable or field that is being set. */
  target?: string;
}

const BLOCK = /^(?:function|do|if)$/;
const OPERATOR = /^(?:and|or|not|in)$/;

function startsStatement(token: Token, previous: Token | undefined, { opener }: Level): boolean {
  if (token.text === ";" || (token.text === "," && opener === "{")) return true;
  if (token.kind !== "name" || OPERATOR.test(token.text) || !previous) return false;
  return previous.kind === "symbol" ? ")]}".includes(previous.text) : !OPERATOR.test(previous.text);
}

export function luaStatements(file: string): ValueContext[] {
  const found: Array<ValueContext & { target?: string }> = [];
  const mentions: Array<{ name: string; text: string; target?: string }> = [];
  const outer: Level[] = [];
  let level: Level = { opener: "do", text: "" };
  let previous: Token | undefined;
  const here = (): { text: string; target?: string } => {
    const all = [...outer, level];
    const levels = all.slice(all.findLastIndex(({ opener }) => BLOCK.test(opener)));
    return { text: levels.map(({ text }) => text).join(""), target: levels.findLast(({ target }) => target)?.target };
  };
  for (const token of tokenize(file)) {
    if (token.kind === "comment") {
      found.push(...markersInComment(token.text));
      continue;
    }
    if (startsStatement(token, previous, level)) level = { opener: level.opener, text: "" };
    const quote = token.kind === "symbol" ? undefined : /^["'[]/.exec(token.text)?.[0];
    found.push(...textBeforeMarkers(token.text).map((before) => ({ ...here(), text: here().text + before, quote })));
    if (token.kind === "name" && found.length > 0) mentions.push({ ...here(), name: token.text });
    if (token.text === "=") level.target = /(\w+)(?:\[\])?$/.exec(level.text)?.[1];
    if (/^(?:[)\]}]|end)$/.test(token.text)) level = outer.pop() ?? level;
    level.text += token.text;
    if ("([{".includes(token.text) || BLOCK.test(token.text)) {
      outer.push(level);
      level = { opener: token.text, text: "" };
    }
    previous = token;
  }
  return found.map(({ target, ...statement }) => {
    const holders = new Set([target]);
    const uses: string[] = [];
    for (const mention of mentions) {
      if (!holders.has(mention.name)) continue;
      uses.push(mention.text);
      holders.add(mention.target);
    }
    return { ...statement, uses };
  });
}

/** Matches an argument of one of these functions. */
export const luaCall = (names: string): RegExp =>
  new RegExp(String.raw`\b(?:${names})(?:\((?!\))|\{(?!\})|"[^"]*$|'[^']*$|\[=*\[)`);
export const LUA_CODE = luaCall("load|loadstring|loadfile|dofile|require|execute|popen");
