// Finds the hyprctl calls in one file that stop working with a Lua config, and replaces them in its text.

import { parseJson } from "../../../../runtime/base/object-helpers.ts";
import { escapeHashes, removeEscapes, splitComment } from "../../../../runtime/languages/hyprlang/lines.ts";
import type { BrokenCall } from "../../../../runtime/languages/translate/hyprctl/broken-call.ts";
import {
  applyReplacements,
  findBrokenCalls,
  findBrokenCallsInText,
} from "../../../../runtime/languages/translate/hyprctl/find-broken-calls.ts";
import {
  SHELL_QUOTER_NAME,
  SHELL_QUOTER_SOURCE,
} from "../../../../runtime/languages/translate/hyprctl/quote-lua-for-shell.ts";
import type { RequestTranslator } from "../../../../runtime/languages/translate/hyprctl/request-to-lua.ts";
import type { ScriptKind } from "./find-hyprctl-scripts.ts";

export interface FixedScript {
  /** Each `start` is an offset in the file. Each replacement is shell text, without the file's own escaping. */
  calls: BrokenCall[];
  text: string;
}

/** A shell command within a file of another syntax. */
interface EmbeddedCommand {
  start: number;
  end: number;
  command: string;
  /** Escapes a command for this file. It is undefined if the text may be only part of a command. */
  write?: (command: string) => string;
}

function fixShellScript(text: string, requests: RequestTranslator): FixedScript {
  const hasFunction = !text.includes(SHELL_QUOTER_NAME) || text.includes(SHELL_QUOTER_SOURCE);
  const calls = findBrokenCalls(text, requests, { hasFunction });
  const fixed = applyReplacements(text, calls);
  if (text.includes(SHELL_QUOTER_NAME) || !fixed.includes(`$(${SHELL_QUOTER_NAME} `)) return { calls, text: fixed };
  const opening = /^(?:#.*\n)*/.exec(fixed)?.[0] ?? "";
  const body = fixed.slice(opening.length);
  const definition = `${opening && "\n"}${SHELL_QUOTER_SOURCE}${body.startsWith("\n") ? "" : "\n"}`;
  return { calls, text: opening + definition + body };
}

/** Finds the strings in a JSON file, except those in comments and those that are only displayed. */
function commandsInJson(text: string): EmbeddedCommand[] {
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

/** Finds the values in a config of hypridle or hyprlock. hyprlock runs a text that starts with `cmd[…]`. */
function commandsInHyprlang(text: string): EmbeddedCommand[] {
  const lines = text.matchAll(/^([ \t]*([^#=\s]+)[ \t]*=[ \t]*(cmd\[[^\]\n]*\][ \t]*)?)((?:.*\\\n)*.*)/gm);
  return [...lines].flatMap(({ 1: before = "", 2: key = "", 3: runs, 4: rest = "", index }) => {
    if (/text$/.test(key) && !runs) return [];
    const { code, comment } = splitComment(rest);
    const written = (comment === undefined ? rest : rest.slice(0, -comment.length - 1)).trimEnd();
    const start = index + before.length;
    // Where a variable is used, more arguments may follow it.
    const afterUses = key.startsWith("$") ? text.split(key).slice(1) : [];
    const continued = afterUses.some((after) => /^[ \t]+[^\s=;&|#)]/.test(after));
    const write = (command: string): string =>
      escapeHashes(command.replace(/\\(?=[\\{}])/g, "\\\\").replaceAll("{{", "\\{\\{"));
    const command = removeEscapes(code.replace(/[ \t]*\\\n/g, ""));
    // hyprlang evaluates `{{ }}` before the shell sees it.
    const isPartial = continued || /(?<!\\)\{\{/.test(code);
    return { start, end: start + written.length, command, write: isPartial ? undefined : write };
  });
}

function fixEmbeddedCommands(kind: "json" | "hyprlang", text: string, requests: RequestTranslator): FixedScript {
  const commands = kind === "json" ? commandsInJson(text) : commandsInHyprlang(text);
  const calls: BrokenCall[] = [];
  const edits = commands.map(({ start, end, command, write }) => {
    const found = findBrokenCalls(command, requests);
    const unsure = (call: BrokenCall): Partial<BrokenCall> =>
      write || !call.replacement
        ? {}
        : { replacement: undefined, hint: `If nothing follows it, write: ${call.replacement}` };
    calls.push(...found.map((call) => ({ ...call, start, end, ...unsure(call) })));
    const fixed = applyReplacements(command, found);
    return { start, end, replacement: fixed === command ? undefined : write?.(fixed) };
  });
  return { calls, text: applyReplacements(text, edits) };
}

export function fixHyprctlCalls(kind: ScriptKind, text: string, requests: RequestTranslator): FixedScript {
  if (!/hyprctl/i.test(text)) return { calls: [], text };
  if (kind === "shell") return fixShellScript(text, requests);
  if (kind === "other") return { calls: findBrokenCallsInText(text, requests), text };
  return fixEmbeddedCommands(kind, text, requests);
}
