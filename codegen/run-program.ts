import { shellQuote } from "../runtime/languages/shell/quote.ts";
import { type CommandFailure, startCommand } from "../runtime/system/shell-commands.ts";

export interface ProgramResult extends Partial<CommandFailure> {
  /** stdout and stderr together. */
  output: string;
}

/** Runs a program that ends when this process does, even if this process is killed. */
export async function runProgram(
  args: readonly string[],
  cwd: string,
  limit: number,
  env: Record<string, string> = {},
): Promise<ProgramResult> {
  const pieces: Buffer[] = [];
  const keep = (bytes: Uint8Array): unknown => pieces.length < 2000 && pieces.push(Buffer.from(bytes));
  const command = startCommand(`exec ${args.map(shellQuote).join(" ")} 2>&1`, keep, { cwd, env });
  command.limit(limit, `did not finish within ${limit / 1000} s`);
  return { ...(await command.ended), output: Buffer.concat(pieces).toString() };
}

/** Runs Bun. The standalone hypricer binary acts as Bun when BUN_BE_BUN is set. */
export function runBun(args: readonly string[], cwd: string, limit: number, env = {}): Promise<ProgramResult> {
  const asPlainBun = { BUN_BE_BUN: "1", NO_COLOR: "1", FORCE_COLOR: "0" };
  return runProgram([process.execPath, ...args], cwd, limit, { ...asPlainBun, ...env });
}
