// The calls of hyprctl that Lua breaks in one file, and the file as it would be with them replaced.

import { parseJson } from "../../../../runtime/base/records.ts";
import { escapeHashes, removeEscapes, splitComment } from "../../../../runtime/languages/hyprlang/lines.ts";
import type { BrokenCall } from "../../../../runtime/languages/translate/hyprctl/broken-call.ts";
import { brokenCalls, looseCalls, withReplacements } from "../../../../runtime/languages/translate/hyprctl/calls.ts";
import type { Requests } from "../../../../runtime/languages/translate/hyprctl/request.ts";
import { LUA_STRING, LUA_STRING_NAME } from "../../../../runtime/languages/translate/hyprctl/shell-word.ts";
import type { Kind } from "./neighbours.ts";

export interface Mended {
  /** Each `start` is in the file. A replacement is as the shell gets it. */
  calls: BrokenCall[];
  text: string;
}

/** A shell command within a file of another syntax. */
interface Embedded {
  start: number;
  end: number;
  command: string;
  /** Nothing where it may be only a part of a command. */
  write?: (command: string) => string;
}

function shell(text: string, requests: Requests): Mended {
  const hasFunction = !text.includes(LUA_STRING_NAME) || text.includes(LUA_STRING);
  const calls = brokenCalls(text, requests, { hasFunction });
  const mended = withReplacements(text, calls);
  if (text.includes(LUA_STRING_NAME) || !mended.includes(`$(${LUA_STRING_NAME} `)) return { calls, text: mended };
  const opening = /^(?:#.*\n)*/.exec(mended)?.[0] ?? "";
  return {
    calls,
    text: `${opening}${opening && "\n"}${LUA_STRING}${mended[opening.length] === "\n" ? "" : "\n"}${mended.slice(opening.length)}`,
  };
}

/** JSON's strings, but for those in comments and those that are shown and not run. */
function inJson(text: string): Embedded[] {
  let key = "";
  return [...text.matchAll(/\/\/.*|\/\*[\s\S]*?\*\/|("(?:[^"\\]|\\[\s\S])*")(\s*:)?/g)].flatMap(
    ({ 1: string, 2: colon, index }) => {
      if (string && colon) key = string;
      if (!string || colon || /format|tooltip|text|label/.test(key)) return [];
      const command = parseJson(string.replace(/[\n\t\r]/g, (raw) => JSON.stringify(raw).slice(1, -1)));
      return typeof command === "string"
        ? { start: index, end: index + string.length, command, write: JSON.stringify }
        : [];
    },
  );
}

/** The values of hypridle's and hyprlock's lines. hyprlock runs a text that starts with `cmd[…]`. */
function inHyprlang(text: string): Embedded[] {
  const lines = text.matchAll(/^([ \t]*([^#=\s]+)[ \t]*=[ \t]*(cmd\[[^\]\n]*\][ \t]*)?)((?:.*\\\n)*.*)/gm);
  return [...lines].flatMap(({ 1: before = "", 2: key = "", 3: runs, 4: rest = "", index }) => {
    if (/text$/.test(key) && !runs) return [];
    const { code, comment } = splitComment(rest);
    const written = (comment === undefined ? rest : rest.slice(0, -comment.length - 1)).trimEnd();
    const start = index + before.length;
    // Where a variable is used, more arguments may follow it.
    const continued =
      key.startsWith("$") &&
      text
        .split(key)
        .slice(1)
        .some((after) => /^[ \t]+[^\s=;&|#)]/.test(after));
    const write = (command: string): string =>
      escapeHashes(command.replace(/\\(?=[\\{}])/g, "\\\\").replaceAll("{{", "\\{\\{"));
    const command = removeEscapes(code.replace(/[ \t]*\\\n/g, ""));
    // hyprlang works out `{{ }}` before the shell sees it.
    return {
      start,
      end: start + written.length,
      command,
      write: continued || /(?<!\\)\{\{/.test(code) ? undefined : write,
    };
  });
}

function embedded(text: string, commands: readonly Embedded[], requests: Requests): Mended {
  const calls: BrokenCall[] = [];
  const edits = commands.map(({ start, end, command, write }) => {
    const found = brokenCalls(command, requests);
    const unsure = (call: BrokenCall): Partial<BrokenCall> =>
      write || !call.replacement ? {} : { replacement: undefined, hint: `By itself, it is: ${call.replacement}` };
    calls.push(...found.map((call) => ({ ...call, start, end, ...unsure(call) })));
    const mended = withReplacements(command, found);
    return { start, end, replacement: mended === command ? undefined : write?.(mended) };
  });
  return { calls, text: withReplacements(text, edits) };
}

export function mend(kind: Kind, text: string, requests: Requests): Mended {
  if (!/hyprctl/i.test(text)) return { calls: [], text };
  if (kind === "shell") return shell(text, requests);
  if (kind === "other") return { calls: looseCalls(text, requests), text };
  return embedded(text, kind === "json" ? inJson(text) : inHyprlang(text), requests);
}
