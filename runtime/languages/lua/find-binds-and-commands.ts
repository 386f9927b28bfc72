// Finds the binds and commands of a Lua config, as far as that is possible without running it.

import { codeTokens, type Token, unescapeString } from "./tokens.ts";

/** Returns the text of each token, with string variables and `..` evaluated. A string is `"` and then its value. */
export function foldConstants(code: string): string[] {
  const constants = new Map<string, string>();
  const words: string[] = [];
  const wordOf = ({ kind, text }: Token): string => {
    if (kind === "string") return `"${unescapeString(text.slice(1, -1))}`;
    return kind === "long string" ? `"${text.replace(/^\[=*\[|\]=*\]$/g, "")}` : text;
  };
  // `convert` keeps the variables that several files share in `vars`.
  const tokens = codeTokens(code.replace(/\bvars\.(?=\w)/g, "vars_"));
  for (const [at, token] of tokens.entries()) {
    const isValue = token.kind === "name" && tokens[at - 1]?.text !== "." && tokens[at + 1]?.text !== "=";
    const word = (isValue && constants.get(token.text)) || wordOf(token);
    if (word.startsWith('"') && words.at(-1) === ".." && words.at(-2)?.startsWith('"'))
      words.push(words.splice(-2)[0] + word.slice(1));
    else words.push(word);
    const [before, name = "", sign, value = ""] = words.slice(-4);
    if (sign === "=" && value.startsWith('"') && before !== "{" && before !== ",") constants.set(name, value);
  }
  return words;
}

function closingBracket(words: string[], open: number): number {
  let [at, depth] = [open, 0];
  do depth += Number(words[at] === "(") - Number(words[at] === ")");
  while (depth > 0 && ++at < words.length);
  return at;
}

/** Binds or commands that do the same thing get the same key. Each value is a name to show to the user. */
export function findBindsAndCommands(code: string): Map<string, string> {
  const words = foldConstants(code);
  const actions = new Map<string, string>();
  let submap = { name: "", end: 0 };
  for (let at = 0; at < words.length; at++) {
    const [object, dot, call, open, first = ""] = words.slice(at, at + 5);
    if (object !== "hl" || dot !== "." || open !== "(" || !first.startsWith('"')) continue;
    const end = closingBracket(words, at + 3);
    if (call === "define_submap") submap = { name: first, end };
    if (call !== "bind" && call !== "exec_cmd") continue;
    const keys = call === "bind" ? first.toLowerCase().replaceAll(" ", "") : first;
    const rest = words.slice(at + 5, end).filter((word) => word !== ",");
    actions.set([at < submap.end ? submap.name : "", call, keys, ...rest].join("\0"), first.slice(1));
    at = end;
  }
  return actions;
}
