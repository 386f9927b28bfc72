import { shellQuote } from "../languages/shell/quote.ts";
import { type CommandResult, runCommand } from "./shell-commands.ts";

/** Runs this program again in a child process, for work that would take too much time or memory in this one. */
export function runSelfInChildProcess(args: string[], timeout: number): Promise<CommandResult> {
  const self = Bun.isStandaloneExecutable ? [`/proc/${process.pid}/exe`] : [process.execPath, Bun.main];
  const env = Bun.isStandaloneExecutable ? {} : { BUN_BE_BUN: "1" };
  return runCommand([...self, ...args].map(shellQuote).join(" "), timeout, { env });
}
