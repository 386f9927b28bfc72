// Shell commands under Lua, where `hyprctl keyword` is gone and `hyprctl dispatch` takes Lua.

import { ENVIRONMENT, hasEnvironment } from "../hyprlang/marks.ts";
import { type Lua, printInline } from "../lua/syntax.ts";
import { shellQuote } from "../shell/quote.ts";
import { splitWords, type Word } from "../shell/words.ts";
import { Refusal } from "./verdict.ts";

/** Each throws a Refusal for what it cannot translate in full. */
export interface Requests {
  dispatch(name: string, argument: string): { action?: Lua; statements: Lua[] };
  keyword(name: string, value: string): Lua[];
}

const OLD_REQUEST = /hyprctl\b.{0,40}?\b(?:keyword\s|dispatch(?:er)?\s+(?!['"\\]*(?:hl\.|function)))/;
/** Commands that run one of their arguments as a command line. */
const RUNS_ARGUMENT = /(?:^|\/)(?:(?:ba|da|z|k)?sh|swayidle|eval)$/;
const STARTS_COMMAND = /^(?:then|do|else|if|elif|while|until|exec|nohup|setsid|!|\{)$/;

/** `left` is true where an old request is still in the command. */
export function rewriteRequests(command: string, requests: Requests, depth = 0): { text: string; left: boolean } {
  if (!command.includes("hyprctl") || !OLD_REQUEST.test(command)) return { text: command, left: false };
  const { words } = splitWords(command);
  let text = "";
  let from = 0;
  let left = false;
  const put = (first: Word, last: Word, replacement: string): void => {
    left ||= OLD_REQUEST.test(command.slice(from, first.start));
    text += command.slice(from, first.start) + replacement;
    from = last.end;
  };
  for (const simple of simpleCommands(words)) {
    const [program, ...args] = simple.slice(simple.findIndex((word) => !STARTS_COMMAND.test(word.text)));
    if (program && /(?:^|\/)hyprctl$/.test(program.text)) {
      const redirect = args.findIndex((word) => /^\d?[<>]/.test(command.slice(word.start, word.end)));
      const given = (redirect < 0 ? args : args.slice(0, redirect)).filter(
        (word) => !/^(?:-q|--quiet|-r|-j)$/.test(word.text),
      );
      const rewritten =
        given.every((word) => word.literal && !hasEnvironment(word.text)) &&
        request(
          given.map((word) => word.text),
          requests,
        );
      const [first, last] = [given[0], given.at(-1)];
      if (rewritten && first && last) put(program, last, command.slice(program.start, first.start) + rewritten);
    } else if (program && depth < 3 && RUNS_ARGUMENT.test(program.text)) {
      for (const word of args.filter((arg) => arg.literal)) {
        const inner = rewriteRequests(word.text, requests, depth + 1);
        if (inner.text === word.text) continue;
        put(word, word, shellQuote(inner.text));
        left ||= inner.left;
      }
    }
  }
  return { text: text + command.slice(from), left: left || OLD_REQUEST.test(command.slice(from)) };
}

function simpleCommands(words: Word[]): Word[][] {
  const commands: Word[][] = [[]];
  for (const word of words) {
    if (word.operator) commands.push([]);
    else commands.at(-1)?.push(word);
  }
  return commands;
}

function request(args: string[], requests: Requests): string | undefined {
  const batch = args[0] === "--batch";
  const lines = batch
    ? args
        .slice(1)
        .join(" ")
        .split(/;(?![^[]*\])/)
    : [args.filter((arg, at) => arg !== "--" || at > 2).join(" ")];
  try {
    const parts = lines
      .filter((line) => line.trim() !== "")
      .map((line) => {
        const [, verb, name = "", rest = ""] =
          /^(dispatch\w*|keyword)\s+([\w:.[\]-]+)(?:\s+(.*))?$/s.exec(line.trim()) ?? [];
        if (!verb || name.startsWith("hl.")) return undefined;
        return verb === "keyword"
          ? { action: undefined, statements: requests.keyword(name, rest) }
          : requests.dispatch(name, rest);
      });
    if (parts.length === 0 || parts.includes(undefined)) return undefined;
    const action = parts.length === 1 ? parts[0]?.action : undefined;
    if (action) return `dispatch ${shellQuote(printInline(action))}`;
    return `eval ${shellQuote(
      parts
        .flatMap((part) => part?.statements ?? [])
        .map((line) => printInline(line))
        .join(" "),
    )}`;
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

/** The shell has Hyprland's environment, so it can expand those variables itself, except between single quotes. */
export function leaveEnvironmentToShell(command: string): string {
  if (!hasEnvironment(command) || command.length > 10_000) return command;
  return command.replace(ENVIRONMENT, (mark, name: string, at: number) => {
    if (splitWords(command.slice(0, at)).open === "single" || command[at - 1] === "\\") return mark;
    return /\w/.test(command.charAt(at + mark.length)) ? `\${${name}}` : `$${name}`;
  });
}
