// Finds and calls a shell that runs on Quickshell.

import { truncate } from "../../base/problem.ts";
import { findProgram } from "../find-program.ts";
import { commandLine, environmentOf } from "../processes.ts";
import { runWithArguments } from "../shell-commands.ts";

export const QUICKSHELL_PROGRAMS = ["qs", "quickshell"];

const SHORT_COMMANDS = ["ipc", "msg", "log", "list", "kill"];
/** Quickshell prints these, and exits with 0. */
const REFUSAL = /^(?:(?:Target|Function) not found|Too (?:few|many) arguments|Not ready).*/m;

/** Returns the name or the path of the config that a Quickshell process runs, or "" if it is only a command. */
export function quickshellConfigOf(pid: number): string {
  const words = commandLine(pid).flatMap((word) => word.split(/(?<=^--\w+)=/));
  const at = words.findIndex((word) => /^(?:-[a-z]*[cp]|--config|--path)$/.test(word));
  if (words.some((word) => SHORT_COMMANDS.includes(word))) return "";
  const { QS_CONFIG_PATH, QS_CONFIG_NAME } = environmentOf(pid) ?? {};
  const config = at > 0 ? words[at + 1] : (QS_CONFIG_PATH ?? QS_CONFIG_NAME);
  return (config ?? "").replace(/\/(?:shell\.qml)?$/, "");
}

/** Returns the command that sends a call to the shell in this process. On NixOS, Quickshell may not be on the PATH. */
export function quickshellCall(pid: number): string[] {
  return [findProgram(QUICKSHELL_PROGRAMS) ?? `/proc/${pid}/exe`, "ipc", "--pid", `${pid}`, "call"];
}

/** Runs a command that calls a shell, and returns the shell's answer. */
export async function callShell(words: readonly string[]): Promise<{ output?: string; failure?: string }> {
  const result = await runWithArguments(words);
  if (result.failure !== undefined) {
    // Some shells print the reason on their standard output.
    const reason = result.printed?.split("\n")[0]?.replace(/^error: |\.$/g, "");
    return { failure: reason ? `answered: ${truncate(reason)}` : `did not answer: its command ${result.failure}` };
  }
  const refusal = REFUSAL.exec(result.output)?.[0].replace(/\.$/, "");
  return refusal
    ? { failure: `may be a version that hypricer does not know. It answered: ${truncate(refusal)}` }
    : result;
}
