// Finds `hyprctl` calls in a string or in a language other than shell. They are only reported, never replaced.

import { type BrokenCall, FAILS_MESSAGE, LUA_SYNTAX_HINT } from "./broken-call.ts";

/** A list of arguments may continue over several lines. */
const CALL =
  /hyprctl\b(?:.{0,40}?|["'`],[\s\S]{0,80}?)\b(?:(getoption)["'\s]|keyword["'\s]|dispatch(?:er)?["',\s]+(?![\s'"\\`]*(?:hl\.|function)))/g;

/** Guesses how the call at `start` would be written as a shell command. */
function asCommand(text: string, start: number): string {
  const rest = text.slice(start, start + 2000);
  const line = /.*/.exec(rest)?.[0] ?? "";
  const quote = /["'`]/.exec(text.charAt(start - 1))?.[0];
  if (!quote) return line.replace(/["'`][\s)\];,]*$/, "");
  if (!line.startsWith(`hyprctl${quote},`)) return line.split(new RegExp(`(?<!\\\\)${quote}`))[0] ?? "";
  const [list = ""] = `${quote}${rest}`.split(/,?\s*[\])]\s*(?:[,);.]|$)/m);
  return list
    .split(/,\s*(?=["'`\w])/)
    .map((word) => (/^f?["'`]/.test(word) ? word.replace(/^f/, "") : `$${word.replace(/\W+/g, "_")}`))
    .join(" ");
}

/** `findInCommand` returns the broken calls of a shell command. */
export function brokenCallsInText(text: string, findInCommand: (command: string) => BrokenCall[]): BrokenCall[] {
  return [...text.matchAll(CALL)].flatMap(({ 0: found, 1: isGetOption, index: start }): BrokenCall[] => {
    const [guess] = findInCommand(asCommand(text, start));
    const span = { start, end: start + found.length };
    if (isGetOption)
      return guess ? [{ ...span, kind: "reply", message: guess.message, hint: "Parse the new format." }] : [];
    const hint = guess?.replacement ? `In a shell, you would write: ${guess.replacement}` : guess?.hint;
    return [{ ...span, kind: "request", message: FAILS_MESSAGE, hint: hint ?? LUA_SYNTAX_HINT }];
  });
}
