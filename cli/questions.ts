// Asking the user.

import { fail } from "../runtime/base/problem.ts";
import { print } from "./output.ts";

export function onTerminal(): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true;
}

/** Away from a terminal, it takes an answer that is piped in. */
export async function confirm(question: string): Promise<boolean> {
  if (onTerminal()) {
    const { consola } = await import("consola");
    return (await consola.prompt(question, { type: "confirm", initial: false, cancel: "null" })) === true;
  }
  print(`${question} [y/N]`);
  const answer = await Promise.race([console[Symbol.asyncIterator]().next(), Bun.sleep(1000)]);
  if (!answer?.value) fail("TODO", "Nothing was changed, for there is nobody to ask.", "Add --yes to go ahead.");
  return /^y/i.test(answer.value);
}
