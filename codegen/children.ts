import { shellQuote } from "../runtime/languages/shell/quote.ts";
import { startCommand } from "../runtime/system/commands.ts";

export interface Ran {
  /** stdout and stderr together. */
  output: string;
  failure?: string;
}

/** A child that ends when we do, even if we are killed. */
export async function runProgram(
  args: readonly string[],
  cwd: string,
  limit: number,
  env: Record<string, string> = {},
): Promise<Ran> {
  const pieces: Buffer[] = [];
  const keep = (bytes: Uint8Array): unknown => pieces.length < 2000 && pieces.push(Buffer.from(bytes));
  const command = startCommand(`exec ${args.map(shellQuote).join(" ")} 2>&1`, keep, { cwd, env });
  command.limit(limit, `did not finish within ${limit / 1000} s`);
  const failure = await command.ended;
  return { output: Buffer.concat(pieces).toString(), failure };
}

/** The lone binary is Bun too, when told to be. */
export function runBun(
  args: readonly string[],
  cwd: string,
  limit: number,
  env: Record<string, string> = {},
): Promise<Ran> {
  return runProgram([process.execPath, ...args], cwd, limit, {
    BUN_BE_BUN: "1",
    NO_COLOR: "1",
    FORCE_COLOR: "0",
    ...env,
  });
}
