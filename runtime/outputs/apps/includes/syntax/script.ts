// Parts for the syntaxes of configs that are scripts, whose words are quoted as in a shell.

import { fromByteString } from "../../../../languages/byte-preserving-edits.ts";
import type { IncludeStatement } from "./types-and-paths.ts";

/** `pattern` has a group named `value`. */
export function matchStatements(
  content: string,
  pattern: RegExp,
  pathOf: (value: string) => string,
): IncludeStatement[] {
  return [...content.matchAll(pattern)].map((match) => ({
    span: [match.index, match.index + match[0].length],
    value: match.indices?.groups?.value,
    path: pathOf(fromByteString(match.groups?.value ?? "")),
  }));
}

export const WORD_PATTERN = String.raw`(?<value>"(?:\\.|[^"\\\n])*"|'[^'\n]*'|[^\s;"']+)`;
export const unquoteWord = (word: string): string =>
  word[0] === "'" ? word.slice(1, -1) : word.replace(/^"|"$/g, "").replace(/\\(.)/g, "$1");
export const doubleQuoted = (path: string): string => `"${path.replace(/["\\$`]/g, "\\$&")}"`;
export const wordFor = (path: string): string => (/^[\w~./-]+$/.test(path) ? path : doubleQuoted(path));
