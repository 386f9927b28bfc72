// What is said to a running daemon, and heard from it. Key binds run these, so the compiler is loaded only if needed.

import { Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import type { Explanation } from "../../../runtime/daemon/explain.ts";
import type { Sent } from "../../../runtime/daemon/protocol.ts";
import { ask, converse, notRunning, silence } from "./client.ts";
import { type Answer, wasHeard } from "./quick-send.ts";

/** Resolves once it has taken effect. Returns a warning if nothing in the theme seems to listen. */
export async function sendMessage(root: string, key: string, value: string): Promise<Problem | undefined> {
  return judgeAnswer(root, { result: await ask<Sent>(root, { command: "send", key, value }) }, key, value);
}

export async function judgeAnswer(
  root: string,
  { result, problems }: Answer,
  key: string,
  value: string,
): Promise<Problem | undefined> {
  if (!result) throw Array.isArray(problems) ? new Failure(problems) : silence();
  return wasHeard(result, key) ? undefined : (await import("./unheard.ts")).unheardMessage(root, result, key, value);
}

export async function refreshInputs(root: string, id?: string): Promise<void> {
  await ask(root, { command: "refresh", id });
}

export function explainOption(root: string, option: string): Promise<Explanation> {
  return ask(root, { command: "explain", option });
}

export interface Values {
  values: Record<string, unknown>;
  /** All of them, as each daemon gives first. Otherwise those that changed. */
  whole: boolean;
}

/** Goes on until no daemon runs. A bar starts this once, and a build swaps the daemon beneath it: the next is waited for. */
export async function watchValues(root: string, onValues: (values: Values) => void): Promise<never> {
  for (let [attempts, heard] = [0, false]; ; attempts++) {
    const { promise: closed, resolve } = Promise.withResolvers<void>();
    let whole = true;
    const onLine = (line: Record<string, unknown>): void => {
      onValues({ values: (whole ? line.result : line) as Values["values"], whole });
      [whole, heard, attempts] = [false, true, 0];
    };
    if (await converse(root, { command: "watch" }, onLine, resolve)) await closed;
    else if (!heard) notRunning(root);
    if (attempts > 20) fail("The daemon has stopped.");
    await Bun.sleep(100);
  }
}
