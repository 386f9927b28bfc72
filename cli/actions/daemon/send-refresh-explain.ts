// `send`, `refresh` and `explain`: single requests to the running daemon.

import { Failure, isWriteError, type Problem } from "../../../runtime/base/problem.ts";
import type { SendResult, Status } from "../../../runtime/daemon/control-protocol.ts";
import type { Explanation } from "../../../runtime/daemon/explain-option.ts";
import { askDaemon } from "./client.ts";

/** Resolves once the message has taken effect. Returns a warning if the theme does not seem to use it. */
export async function sendMessage(root: string, key: string, value: string): Promise<Problem | undefined> {
  const sent = await askDaemon<SendResult>(root, { command: "send", key, value });
  failOnWriteErrors(sent);
  if ((sent.isKeyInLogic || Object.hasOwn(sent.inputs, key)) && !sent.isUnexpectedValue) return undefined;
  // This loads the compiler, which would make every key bind several times slower.
  return (await import("./unused-message-warning.ts")).unusedMessageWarning(root, sent, key, value);
}

export async function refreshInputs(root: string, id?: string): Promise<void> {
  failOnWriteErrors(await askDaemon<Status>(root, { command: "refresh", id }));
}

function failOnWriteErrors({ problems }: Status): void {
  if (problems.some(isWriteError)) throw new Failure(problems.filter(isWriteError));
}

export function explainOption(root: string, option: string): Promise<Explanation> {
  return askDaemon(root, { command: "explain", option });
}
