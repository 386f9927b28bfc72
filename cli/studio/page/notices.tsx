// A message about what has just happened. An error stays until it is closed, and other messages disappear by
// themselves.

import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { CallArguments, CallName, Notice } from "../protocol.ts";
import { IconButton } from "./controls/icon.tsx";
import { ProblemList } from "./controls/problem-list.tsx";
import { callServer, problemsFromCallError, serverState } from "./server-connection.ts";

const SHOWN_MS = 6000;
const MAX_PROBLEMS = 3;
const notice = signal<Notice>();
let timer: ReturnType<typeof setTimeout> | undefined;

export function showNotice(next: Notice | undefined): void {
  clearTimeout(timer);
  notice.value = next;
  const problems = next?.problems.slice(0, MAX_PROBLEMS);
  if (problems?.every(({ severity }) => severity === "warning"))
    timer = setTimeout(() => showNotice(undefined), SHOWN_MS * (1 + problems.length));
}

/** Shows a notice if the call fails. Use it for a call that has no place of its own to show errors. */
export async function showNoticeOnError(work: Promise<unknown>): Promise<void> {
  await work.catch((thrown) => showNotice({ text: "That did not work.", problems: problemsFromCallError(thrown) }));
}

/** Sends a request whose answer is not needed, and shows a notice if it fails. */
export function callOrShowError<Name extends CallName>(name: Name, given: CallArguments<Name>): void {
  void showNoticeOnError(callServer(name, given));
}

effect(() => showNotice(serverState.notice.value));

export function Notices(): JSX.Element {
  const shown = notice.value;
  return (
    <div class="notices" role="status">
      {shown && (
        <div class="notice">
          <p>{shown.text}</p>
          <IconButton icon="close" label="Close the notice" onClick={() => showNotice(undefined)} />
          <ProblemList problems={shown.problems.slice(0, MAX_PROBLEMS)} />
        </div>
      )}
    </div>
  );
}
