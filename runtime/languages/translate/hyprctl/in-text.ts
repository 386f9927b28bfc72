// Calls of `hyprctl` in a string, or in another language than the shell's. All that can be done is to show what they would be.

import { type BrokenCall, FAILS, GENERAL_HINT } from "./broken-call.ts";

/** A list of arguments may go on over lines. */
const CALL =
  /hyprctl\b(?:.{0,40}?|["'`],[\s\S]{0,80}?)\b(?:(getoption)["'\s]|keyword["'\s]|dispatch(?:er)?["',\s]+(?![\s'"\\`]*(?:hl\.|function)))/g;

/** The call at `start`, as far as it can be told, as the shell would have it. */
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

/** `judge` gives the broken calls of a shell command. */
export function callsInText(text: string, judge: (command: string) => BrokenCall[]): BrokenCall[] {
  return [...text.matchAll(CALL)].flatMap(({ 0: found, 1: asks, index: start }): BrokenCall[] => {
    const [guess] = judge(asCommand(text, start));
    const span = { start, end: start + found.length };
    if (asks) return guess ? [{ ...span, kind: "reply", message: guess.message, hint: "Read the new form." }] : [];
    const hint = guess?.replacement ? `In a shell it is: ${guess.replacement}` : (guess?.hint ?? GENERAL_HINT);
    return [{ ...span, kind: "request", message: FAILS, hint }];
  });
}
