// What has just happened. An error stays until it is closed, and other news goes by itself.

import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Notice } from "../protocol.ts";
import { problemsOf, topics } from "./connection.ts";
import { IconButton } from "./controls/icon.tsx";
import { ProblemList } from "./controls/problem.tsx";

const SHOWN_MS = 6000;
const MOST_PROBLEMS = 3;
const notice = signal<Notice>();
let timer: ReturnType<typeof setTimeout> | undefined;

export function tell(news: Notice | undefined): void {
  clearTimeout(timer);
  notice.value = news;
  const problems = news?.problems.slice(0, MOST_PROBLEMS);
  if (problems?.every(({ severity }) => severity === "warning"))
    timer = setTimeout(() => tell(undefined), SHOWN_MS * (1 + problems.length));
}

/** For a call that has no place of its own to show a refusal. */
export async function attempt(work: Promise<unknown>): Promise<void> {
  await work.catch((thrown) => tell({ text: "That could not be done.", problems: problemsOf(thrown) }));
}

effect(() => tell(topics.notice.value));

export function Notices(): JSX.Element {
  const shown = notice.value;
  return (
    <div class="notices" role="status">
      {shown && (
        <div class="notice">
          <p>{shown.text}</p>
          <IconButton icon="close" label="Close the notice" onClick={() => tell(undefined)} />
          <ProblemList problems={shown.problems.slice(0, MOST_PROBLEMS)} />
        </div>
      )}
    </div>
  );
}
