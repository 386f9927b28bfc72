// A config's shell command under Lua, where `hyprctl keyword` is gone and `hyprctl dispatch` takes Lua.

import { ENVIRONMENT, hasEnvironment } from "../../hyprlang/marks.ts";
import { splitWords } from "../../shell/words.ts";
import type { Finding } from "../verdict.ts";
import { brokenCalls, withReplacements } from "./calls.ts";
import type { Requests } from "./request.ts";

/** With `forKeeps`, a reply that is turned back into its old form is reported too. */
export function rewriteCommand(
  text: string,
  requests: Requests | undefined,
  forKeeps = false,
): { command: string; findings: Finding[] } {
  const calls = brokenCalls(text, requests);
  const findings = calls.flatMap(({ kind, message, hint, replacement }): Finding[] => {
    if (replacement === undefined) return [{ kind: "lua", message, hint }];
    return kind === "reply" && forKeeps
      ? [{ kind: "held", message, hint: "A sed after it now gives the old form." }]
      : [];
  });
  return { command: withReplacements(text, calls), findings };
}

/** The shell has Hyprland's environment, so it can expand those variables itself, except between single quotes. */
export function leaveEnvironmentToShell(command: string): string {
  if (!hasEnvironment(command) || command.length > 10_000) return command;
  return command.replace(ENVIRONMENT, (mark, name: string, at: number) => {
    if (splitWords(command.slice(0, at)).open === "single" || command[at - 1] === "\\") return mark;
    return /\w/.test(command.charAt(at + mark.length)) ? `\${${name}}` : `$${name}`;
  });
}
