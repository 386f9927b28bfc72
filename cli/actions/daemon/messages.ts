// What is said to a running daemon, and heard from it. Key binds run these, so the compiler is loaded only if needed.

import { Failure, isWriteError, type Problem } from "../../../runtime/base/problem.ts";
import type { Explanation } from "../../../runtime/daemon/explain.ts";
import type { Sent, Status } from "../../../runtime/daemon/protocol.ts";
import { ask, silence } from "./client.ts";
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
  requireWritten(result);
  return wasHeard(result, key) ? undefined : (await import("./unheard.ts")).unheardMessage(root, result, key, value);
}

export async function refreshInputs(root: string, id?: string): Promise<void> {
  requireWritten(await ask<Status>(root, { command: "refresh", id }));
}

function requireWritten({ problems }: Status): void {
  if (problems.some(isWriteError)) throw new Failure(problems.filter(isWriteError));
}

export function explainOption(root: string, option: string): Promise<Explanation> {
  return ask(root, { command: "explain", option });
}
