// Finds the `hyprctl` calls in a shell script that a Lua config breaks, and works out a replacement for each.

import { hasEnvVarMarker } from "../../hyprlang/input-and-env-markers.ts";
import { shellQuote } from "../../shell/quote.ts";
import { type ScriptWord, type SimpleCommand, scanScript, type WordPart } from "../../shell/script-parser.ts";
import { type BrokenCall, FAILS_MESSAGE, LUA_SYNTAX_HINT } from "./broken-call.ts";
import { brokenCallsInText } from "./find-calls-in-non-shell-text.ts";
import { booleanReplyChange, replyChangeFor } from "./getoption-reply-changes.ts";
import { luaAsShellWord } from "./quote-lua-for-shell.ts";
import { maskExpansions, type RequestTranslator, translateRequest } from "./request-to-lua.ts";

/** These run one of their arguments as a command line. */
const RUNS_ARGUMENT = /(?:^|\/)(?:(?:ba|da|z|k)?sh|swayidle|eval|trap|watch)$/;
const KEYWORD = /^(?:then|do|else|if|elif|while|until|time|!|\{)$/;
/** These run the rest of their arguments as a command. */
const WRAPPER =
  /(?:^|\/)(?:exec|nohup|setsid|command|env|timeout|xargs|nice|uwsm|uwsm-app|app2unit|sudo|doas|systemd-run)$/;

/** Joins words with spaces, as hyprctl joins its arguments. */
function joinWords(words: readonly ScriptWord[]): WordPart[] {
  const parts: WordPart[] = [];
  for (const part of words.flatMap((word, at) => (at > 0 ? [{ text: " " }, ...word.parts] : word.parts))) {
    const last = parts.at(-1);
    if (last && "text" in last && "text" in part) parts[parts.length - 1] = { text: last.text + part.text };
    else if (!("text" in part) || part.text !== "") parts.push(part);
  }
  return parts;
}

const literalText = (words: readonly ScriptWord[]): string => words.map((word) => word.text ?? "").join(" ");

/** Whether xargs passes the call text that would not be escaped. An address or a process id needs no escaping. */
function getsInput(before: string, args: readonly ScriptWord[]): boolean {
  if (!/\bxargs\b/.test(before)) return false;
  const mark = / -I ?(\S+)/.exec(before)?.[1];
  if (!mark) return true;
  const beforeMarks = literalText(args).split(mark).slice(0, -1);
  return beforeMarks.some((piece) => !/\b(?:address|pid|stableid):$/.test(piece));
}

class CallFinder {
  readonly found: BrokenCall[] = [];

  constructor(
    private readonly text: string,
    private readonly requests: RequestTranslator | undefined,
    private readonly hasFunction: boolean,
    private readonly depth: number,
  ) {
    const { commands, comments } = scanScript(text);
    const seen = [...comments];
    for (const command of commands) {
      const words = command.words.filter(({ redirection }) => !redirection);
      const first = words.findIndex((word) => !KEYWORD.test(word.text ?? "") && !/^\w+=/.test(this.source(word)));
      const candidates =
        first < 0 ? [] : words.slice(first, WRAPPER.test(words[first]?.text ?? "") ? undefined : first + 1);
      const program = candidates.find((word) => this.isHyprctl(word) || RUNS_ARGUMENT.test(word.text ?? ""));
      if (!program) continue;
      const args = words.slice(words.indexOf(program) + 1);
      if (this.isHyprctl(program)) {
        const before = literalText(words.slice(0, words.indexOf(program)));
        this.call(command, program, args, getsInput(before, args));
        seen.push([program.start, (args.at(-1) ?? program).end]);
      } else for (const word of args) if (this.commandLine(word)) seen.push([word.start, word.end]);
    }
    for (const call of brokenCallsInText(text, (guess) =>
      depth < 3 ? findBrokenCalls(guess, requests, { depth: 3 }) : [],
    ))
      if (!seen.some(([start, end]) => call.start >= start && call.start < end)) this.found.push(call);
    this.found.sort((a, b) => a.start - b.start);
  }

  private source({ start, end }: Pick<ScriptWord, "start" | "end">): string {
    return this.text.slice(start, end);
  }

  private isHyprctl(word: ScriptWord): boolean {
    return word.text === undefined
      ? /^"?\$\{?hyprctl\w*\}?"?$/i.test(this.source(word))
      : /(?:^|\/)hyprctl$/.test(word.text);
  }

  /** Searches an argument that is itself a command line. Returns false if it cannot be read. */
  private commandLine({ start, end, text }: ScriptWord): boolean {
    if (text === undefined || this.depth >= 3) return false;
    const inner = findBrokenCalls(text, this.requests, { depth: this.depth + 1 });
    const fixed = inner.find(({ replacement }) => replacement !== undefined);
    if (fixed) this.found.push({ ...fixed, start, end, replacement: shellQuote(applyReplacements(text, inner)) });
    for (const call of inner) if (call.replacement === undefined) this.found.push({ ...call, start, end });
    return true;
  }

  private call(command: SimpleCommand, program: ScriptWord, args: ScriptWord[], hasMore: boolean): void {
    const [flags, given]: [ScriptWord[], ScriptWord[]] = [[], []];
    let [batch, plain] = [false, false];
    for (const [at, word] of args.entries()) {
      const instance = /^(?:-i|--instance)$/.test(args[at - 1]?.text ?? "");
      if (plain) given.push(word);
      else if (word.text === "--") plain = true;
      else if (word.text === "--batch") batch = true;
      else (instance || /^(?:-[qrji]|--quiet|--instance)$/.test(word.text ?? "") ? flags : given).push(word);
    }
    const parts = joinWords(given);
    const shape = maskExpansions(parts).trim();
    const span = { start: program.start, end: args.at(-1)?.end ?? program.end };
    const json = flags.some(({ text }) => text === "-j");
    if (/^(?:getoption\s|binds$)/.test(shape)) this.reply(command, span, shape, json);
    const old = /(?:^|;\s*)(?:keyword\s|dispatch\w*\s+(?!hl\.|function))/.exec(shape);
    if (shape.startsWith("\0") && !old) {
      const message = "This hyprctl call fails with a Lua config if its request is keyword or dispatch.";
      this.found.push({ ...span, kind: "request", message, hint: `Check its arguments. ${LUA_SYNTAX_HINT}` });
    }
    if (!old || (!batch && old.index > 0)) return;

    const broken = { ...span, kind: "request" as const, message: FAILS_MESSAGE };
    const unreadable =
      hasMore ||
      hasEnvVarMarker(shape) ||
      parts.some((part) => "expansion" in part && /^(?:['"]$|\$'|[<>])/.test(part.expansion));
    const result = this.requests && !unreadable ? translateRequest(parts, batch, this.requests) : { message: "" };
    const head = [program, ...flags].map((word) => this.source(word)).join(" ");
    if (!("verb" in result)) {
      const { message, hint, example } = result;
      const instead =
        example && `If ${example.where}, write: ${head} ${example.verb} ${luaAsShellWord(example.code, false)}`;
      const reason = `${FAILS_MESSAGE} ${message}`.trim();
      this.found.push({ ...broken, message: reason, hint: instead ?? hint ?? LUA_SYNTAX_HINT });
      return;
    }
    const inSpan = command.words.filter(({ start }) => start > span.start && start < span.end);
    const redirections = inSpan.filter((word) => word.redirection).map((word) => this.source(word));
    const replacement = [head, result.verb, luaAsShellWord(result.code, this.hasFunction), ...redirections].join(" ");
    // Shell expansions are copied unchanged, so a call inside one cannot be replaced too.
    const within = this.found.filter(({ start, end }) => start >= span.start && end <= span.end);
    for (const call of within)
      Object.assign(call, { hint: call.hint ?? `Write: ${call.replacement}`, replacement: undefined });
    // Between backquotes, a backslash means something else.
    const certain = !command.backquoted || !/[\\`]/.test(replacement + this.source(span));
    const how = certain ? { replacement } : { hint: `Use $(…) instead of backquotes, and write: ${replacement}` };
    this.found.push({ ...broken, ...how });
  }

  private reply(command: SimpleCommand, span: { start: number; end: number }, request: string, json: boolean): void {
    const end = command.words.at(-1)?.end ?? span.end;
    const reader = /^(?:[^\n]*(?:\\|\|\s*)\n)*.*/.exec(this.text.slice(end, end + 1000))?.[0] ?? "";
    if (request === "binds") {
      if (/dispatcher|\barg\b/.test(this.text)) {
        const message = "Under Lua, hyprctl binds does not show what a bind does.";
        this.found.push({ ...span, kind: "reply", message, hint: "Give the binds a description, and show that." });
      }
      return;
    }
    const option = request.split(/\s+/)[1] ?? "";
    // If the option's name comes from the shell, only the command that reads the reply can suggest its type.
    const reply = option.includes("\0")
      ? /\bint\b/.test(reader) && booleanReplyChange("a boolean option", json)
      : replyChangeFor(option, json);
    if (!reply || reader.replace(/\s#.*/g, "").includes(reply.word)) return;
    const redirected = command.words.some((word) => word.redirection && !this.source(word).startsWith("2"));
    const [upTo, filter] = [{ start: span.start, end }, ` | sed ${shellQuote(reply.script)}`];
    const how = redirected
      ? { hint: `Pipe its output through sed:${filter}` }
      : { replacement: this.source(upTo) + filter };
    this.found.push({ ...upTo, kind: "reply", message: reply.message, ...how });
  }
}

/** Returns the calls in the order of the text. Without `requests`, no call gets a replacement. */
export function findBrokenCalls(
  script: string,
  requests: RequestTranslator | undefined,
  { hasFunction = false, depth = 0 } = {},
): BrokenCall[] {
  return /hyprctl/i.test(script) ? new CallFinder(script, requests, hasFunction, depth).found : [];
}

/** Finds broken calls in text that is not a shell script. */
export function findBrokenCallsInText(text: string, requests: RequestTranslator): BrokenCall[] {
  const inComment = (at: number): boolean => /^\s*(?:#|\/\/|--)/.test(text.slice(text.lastIndexOf("\n", at) + 1, at));
  const calls = brokenCallsInText(text, (guess) => findBrokenCalls(guess, requests, { depth: 3 }));
  return calls.filter(({ start }) => !inComment(start));
}

export type Edit = Pick<BrokenCall, "start" | "end" | "replacement">;

export function applyReplacements(text: string, edits: readonly Edit[]): string {
  let [result, from] = ["", 0];
  for (const { start, end, replacement } of edits) {
    if (replacement === undefined || start < from) continue;
    result += text.slice(from, start) + replacement;
    from = end;
  }
  return result + text.slice(from);
}
