// Rewrites a config's shell command for Lua, where `hyprctl keyword` does not exist and `hyprctl dispatch` takes Lua.

import { ENV_VAR_MARKER, hasEnvVarMarker } from "../../hyprlang/input-and-env-markers.ts";
import { splitWords } from "../../shell/split-words.ts";
import type { LineReporter } from "../line-result.ts";
import { applyReplacements, findBrokenCalls } from "./find-broken-calls.ts";
import type { RequestTranslator } from "./request-to-lua.ts";

/** With `forConvert`, it also reports each reply that the new command converts back to the old format. */
export function rewriteCommand(
  given: string,
  requests: RequestTranslator | undefined,
  translator: LineReporter,
): string {
  const text = leaveEnvironmentToShell(given);
  const calls = findBrokenCalls(text, requests);
  for (const { kind, message, hint, replacement } of calls) {
    if (replacement === undefined) translator.note("lua", message, hint, "broken-hyprctl-call");
    else if (kind === "reply" && translator.forConvert)
      translator.note(
        "adjusted",
        message,
        "A sed command was added to restore the old format.",
        "hyprctl-reply-changed",
      );
  }
  return applyReplacements(text, calls);
}

/** The shell has Hyprland's environment, so it can expand those variables itself, except between single quotes. */
function leaveEnvironmentToShell(command: string): string {
  if (!hasEnvVarMarker(command) || command.length > 10_000) return command;
  return command.replace(ENV_VAR_MARKER, (mark, name: string, at: number) => {
    if (splitWords(command.slice(0, at)).open === "single" || command[at - 1] === "\\") return mark;
    return /\w/.test(command.charAt(at + mark.length)) ? `\${${name}}` : `$${name}`;
  });
}
