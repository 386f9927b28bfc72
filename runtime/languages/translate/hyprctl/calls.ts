// The calls of `hyprctl` in a shell script that Lua breaks, each with what to write in its place.

import { hasEnvironment } from "../../hyprlang/marks.ts";
import { shellQuote } from "../../shell/quote.ts";
import { type Part, type ScriptWord, type SimpleCommand, scanScript } from "../../shell/script.ts";
import { newReply } from "./replies.ts";
import { type Code, type Requests, translateRequest } from "./request.ts";

export interface BrokenCall {
  start: number;
  end: number;
  /** `reply`: it is carried out, and its answer has another form. */
  kind: "request" | "reply";
  message: string;
  /** Set where it is certain. */
  replacement?: string;
  /** Otherwise, as much as can be said. */
  hint?: string;
}

const ESCAPE = `sed 's/[\\\\"]/\\\\&/g'`;
/** A script that calls it must have `LUA_STRING`. */
export const LUA_STRING_NAME = "lua_string";
export const LUA_STRING = `# Its arguments as one Lua string, whatever they hold.
${LUA_STRING_NAME}() { printf '"%s"' "$(printf %s "$*" | ${ESCAPE})"; }
`;

const OLD_REQUEST = /hyprctl\b.{0,40}?\b(?:keyword["'\s]|dispatch(?:er)?["',\s]+(?![\s'"\\`]*(?:hl\.|function)))/g;
/** These run one of their arguments as a command line. */
const RUNS_ARGUMENT = /(?:^|\/)(?:(?:ba|da|z|k)?sh|swayidle|eval|trap|watch)$/;
const KEYWORD = /^(?:then|do|else|if|elif|while|until|time|!|\{)$/;
/** These run the rest of their arguments as a command. */
const WRAPPER =
  /(?:^|\/)(?:exec|nohup|setsid|command|env|timeout|xargs|nice|uwsm|uwsm-app|app2unit|sudo|doas|systemd-run)$/;
const FAILS = "This hyprctl call fails under Lua.";
const GENERAL_HINT = "Use hyprctl eval 'hl.config({ … })' or hyprctl dispatch 'hl.dsp.…()'.";

function inDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, "\\$&");
}

/** One word of the shell. What the shell fills in stays within its Lua string. */
function wordOf(code: Code, hasFunction: boolean): string {
  if (code.every((piece) => typeof piece === "string")) return shellQuote(code.join(""));
  const filled = (parts: Part[]): string => {
    const sources = parts.map((part, at) => {
      if ("text" in part) return inDoubleQuotes(part.text);
      const next = parts[at + 1];
      const joins = /^\$\w+$/.test(part.expansion) && next && "text" in next && /^[\w[]/.test(next.text);
      return joins ? `\${${part.expansion.slice(1)}}` : part.expansion.replace(/^\$@$/, "$$*");
    });
    const word = `"${sources.join("")}"`;
    return hasFunction ? `$(${LUA_STRING_NAME} ${word})` : `\\"$(printf %s ${word} | ${ESCAPE})\\"`;
  };
  return `"${code.map((piece) => (typeof piece === "string" ? inDoubleQuotes(piece) : filled(piece))).join("")}"`;
}

/** As hyprctl joins its arguments. */
function joined(words: readonly ScriptWord[]): Part[] {
  const parts: Part[] = [];
  for (const part of words.flatMap((word, at) => (at > 0 ? [{ text: " " }, ...word.parts] : word.parts))) {
    const last = parts.at(-1);
    if (last && "text" in last && "text" in part) parts[parts.length - 1] = { text: last.text + part.text };
    else if (!("text" in part) || part.text !== "") parts.push(part);
  }
  return parts;
}

class Finder {
  readonly found: BrokenCall[] = [];

  constructor(
    private readonly text: string,
    private readonly requests: Requests | undefined,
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
        const before = words
          .slice(0, words.indexOf(program))
          .map((word) => word.text ?? "")
          .join(" ");
        // xargs adds its input to the arguments, unless it is told where that goes.
        this.call(command, program, args, /\bxargs\b(?!.* (?:-[iI]|--replace))/.test(before));
        seen.push([program.start, program.end]);
      } else for (const word of args) if (this.commandLine(word)) seen.push([word.start, word.end]);
    }
    for (const { index } of text.matchAll(OLD_REQUEST))
      if (!seen.some(([start, end]) => index >= start && index < end))
        this.found.push(looseCall(text, index, requests, depth));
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

  /** An argument that is a command line of its own. False if it cannot be read. */
  private commandLine({ start, end, text }: ScriptWord): boolean {
    if (text === undefined || this.depth >= 3) return false;
    const inner = brokenCalls(text, this.requests, { depth: this.depth + 1 });
    const mended = inner.find(({ replacement }) => replacement !== undefined);
    if (mended) this.found.push({ ...mended, start, end, replacement: shellQuote(withReplacements(text, inner)) });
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
    const parts = joined(given);
    const shape = parts
      .map((part) => ("text" in part ? part.text : "\0"))
      .join("")
      .trim();
    const span = { start: program.start, end: args.at(-1)?.end ?? program.end };
    if (/^(?:getoption\s|binds$)/.test(shape))
      this.reply(
        command,
        span,
        shape,
        flags.some(({ text }) => text === "-j"),
      );
    const old = /(?:^|;\s*)(?:keyword\s|dispatch\w*\s+(?!hl\.|function))/.exec(shape);
    if (batch ? !old && !shape.startsWith("\0") : old?.index !== 0) return;

    const broken = { ...span, kind: "request" as const, message: FAILS };
    const unreadable =
      hasMore ||
      hasEnvironment(shape) ||
      parts.some((part) => "expansion" in part && /^(?:['"]$|\$'|[<>])/.test(part.expansion));
    const result = this.requests && !unreadable ? translateRequest(parts, batch, this.requests) : { message: "" };
    const head = [program, ...flags].map((word) => this.source(word)).join(" ");
    if (!("code" in result)) {
      const { message, hint, example } = result;
      const instead =
        example && `Where ${example.where}, it is: ${head} ${example.verb} ${wordOf(example.code, false)}`;
      this.found.push({ ...broken, message: `${FAILS} ${message}`.trim(), hint: instead ?? hint ?? GENERAL_HINT });
      return;
    }
    const between = command.words.filter(
      ({ redirection, start }) => redirection && start > span.start && start < span.end,
    );
    const replacement = [
      head,
      result.verb,
      wordOf(result.code, this.hasFunction),
      ...between.map((word) => this.source(word)),
    ].join(" ");
    // What the shell fills in is copied as it is, so a call within it cannot be replaced as well.
    const within = this.found.filter(({ start, end }) => start >= span.start && end <= span.end);
    for (const call of within)
      Object.assign(call, { hint: call.hint ?? `Write: ${call.replacement}`, replacement: undefined });
    // Between backquotes, a backslash means something else.
    const certain = !command.backquoted || !/[\\`]/.test(replacement + this.source(span));
    this.found.push(certain ? { ...broken, replacement } : { ...broken, hint: `Write, in $(…): ${replacement}` });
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
    const reply = newReply(request.split(/\s+/)[1] ?? "", json);
    if (!reply || reader.includes(reply.word)) return;
    const redirected = command.words.some((word) => word.redirection && !this.source(word).startsWith("2"));
    const [upTo, filter] = [{ start: span.start, end }, ` | sed ${shellQuote(reply.script)}`];
    const how = redirected ? { hint: `Add${filter}` } : { replacement: this.source(upTo) + filter };
    this.found.push({ ...upTo, kind: "reply", message: reply.message, ...how });
  }
}

/** A call in a string, or in another language: all that can be done is to show what it would be. */
function looseCall(text: string, start: number, requests: Requests | undefined, depth: number): BrokenCall {
  const line = /.*/.exec(text.slice(start, start + 2000))?.[0] ?? "";
  const quote = /["'`]/.exec(text.charAt(start - 1))?.[0];
  const asList = quote && line.startsWith(`hyprctl${quote},`);
  const words = asList
    ? (`${quote}${line}`.split(/[\])]\s*(?:[,);.]|$)/)[0] ?? "")
        .split(/,\s*(?=f?["'`]|\w)/)
        .map((word) => (/^f?["'`]/.test(word) ? word.replace(/^f/, "") : `$${word.replace(/\W+/g, "_")}`))
    : [quote ? (line.split(new RegExp(`(?<!\\\\)${quote}`))[0] ?? "") : line.replace(/["'`][\s)\];,]*$/, "")];
  const [guess] = depth < 3 ? brokenCalls(words.join(" "), requests, { depth: 3, hasFunction: false }) : [];
  const hint = guess?.replacement ? `In a shell it is: ${guess.replacement}` : (guess?.hint ?? GENERAL_HINT);
  return { start, end: start + line.length, kind: "request", message: FAILS, hint };
}

/** In the order of the text. With no `requests`, none has a replacement. */
export function brokenCalls(
  script: string,
  requests: Requests | undefined,
  { hasFunction = false, depth = 0 } = {},
): BrokenCall[] {
  return /hyprctl/i.test(script) ? new Finder(script, requests, hasFunction, depth).found : [];
}

/** For text that is not shell. */
export function looseCalls(text: string, requests: Requests): BrokenCall[] {
  const inComment = (at: number): boolean => /^\s*(?:#|\/\/|--)/.test(text.slice(text.lastIndexOf("\n", at) + 1, at));
  return [...text.matchAll(OLD_REQUEST)].flatMap(({ index }) =>
    inComment(index) ? [] : [looseCall(text, index, requests, 0)],
  );
}

export function withReplacements(
  text: string,
  calls: ReadonlyArray<Pick<BrokenCall, "start" | "end" | "replacement">>,
): string {
  let [result, from] = ["", 0];
  for (const { start, end, replacement } of calls) {
    if (replacement === undefined || start < from) continue;
    result += text.slice(from, start) + replacement;
    from = end;
  }
  return result + text.slice(from);
}
