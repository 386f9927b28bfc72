// Escapes outside text for a shell command, whichever quotes the command's author has left open at that point.

import { splitWords } from "./split-words.ts";

export function shellQuote(text: string): string {
  return /^[\w./:@%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Replaces ASCII punctuation with its full-width form, which is readable but is not syntax in any language. */
export function toFullWidth(text: string, punctuation = /[!-$&-*,;<>?[-^`{-~]/g): string {
  return text.replace(punctuation, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));
}

/** Replaces only the characters that start or end a string, a comment or a command in most languages. */
export function syntaxToFullWidth(text: string): string {
  return toFullWidth(text, /["'`$\\;|&<>*\]{}]|#(?=\()/g);
}

/** Also makes spaces no-break, for a program that splits text into options, as fzf does with its variables. */
export function toFullWidthWord(text: string): string {
  return toFullWidth(text, /[!-$&-*,;<>?[-^`{-~]|^[-+]/g).replaceAll(" ", "\u00a0");
}

const SHELL = /(?:^|\/)(?:ba|da|z|k|a)?sh$/;
/** These programs parse their arguments as a command again, by rules that we do not model. */
const REPARSES =
  /(?:^|\/)(?:eval|alias|hyprctl|ssh|su|watch|xargs|parallel|swayidle|tmux|fzf|n?vim|nvr|emacsclient|trap|fish|nu|\[\[|let)$/;
const INTERPRETER = /(?:^|\/)(?:python[\d.]*|perl|ruby|node|bun|lua[\d.]*|g?awk|sed|jq)$/;

/** Escapes `text` so that it is plain text when it follows the partial command `before`. */
export function escapeForShell(before: string, text: string): string {
  const { words, open } = splitWords(before);
  const current = words.at(-1)?.end === before.length && !words.at(-1)?.operator ? words.at(-1) : undefined;
  const earlier = current ? words.slice(0, -1) : words;
  const command = earlier.slice(earlier.findLastIndex((word) => word.operator) + 1).map((word) => word.text);

  if (open === "substitution") return escapeForShell(before.slice(current?.substitution), text);
  const script = /^-\w*c$/.test(command.at(-1) ?? "");
  if (script && open !== "other" && command.some((word) => SHELL.test(word)) && (current?.literal ?? true)) {
    return wrap(open, escapeForShell(current?.text ?? "", text));
  }
  const program = INTERPRETER.test(command[0] ?? "") && open !== undefined;
  const prompt = /^(?:R?PS\d|R?PROMPT\w*)=/.test(current?.text ?? "");
  const safe = /^FZF_\w+=/.test(current?.text ?? "") ? toFullWidthWord(text) : text;
  const unsure = script || program || prompt || command.some((word) => REPARSES.test(word));
  if (open === "other" || (open !== "single" && /[$\\]$/.test(before)))
    return toFullWidth(safe).replace(/^$|^[\w ]/, "\u2060$&");
  return wrap(open, unsure ? toFullWidth(safe) : safe);
}

function wrap(open: "single" | "double" | undefined, text: string): string {
  // The empty quotes after `$` stop hyprlang from reading a variable there.
  const body = text.replaceAll("'", "'\\''").replaceAll("$", "$$''");
  if (open === "single") return body;
  return open === "double" ? `"'${body}'"` : `'${body}'`;
}
