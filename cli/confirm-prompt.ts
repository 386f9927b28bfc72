// Asks the user to confirm.

import { fail } from "../runtime/base/problem.ts";
import { print } from "./terminal-output.ts";

export function isInteractive(): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true;
}

/** Without a terminal, it reads the answer from stdin. */
export async function confirm(question: string): Promise<boolean> {
  if (isInteractive()) {
    // Only the full library has prompts, and it takes longer to load than its core.
    const { consola } = await import("consola");
    return (await consola.prompt(question, { type: "confirm", initial: false, cancel: "null" })) === true;
  }
  print(`${question} [y/N]`);
  const answer = await Promise.race([console[Symbol.asyncIterator]().next(), Bun.sleep(1000)]);
  if (!answer?.value)
    fail("no-terminal", "Nothing was changed, because there is no terminal to confirm on.", "Add --yes to go ahead.");
  return /^y/i.test(answer.value);
}
