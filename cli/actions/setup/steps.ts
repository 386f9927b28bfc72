// What `setup` and its undo plan to do, as steps that can each be shown and taken.

import { whyNotWritten } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { refuseReadOnly } from "../../../runtime/base/user-files.ts";
import type { SettingsApp } from "../../../runtime/system/changes/settings.ts";

export const MEND = "Run `hypricer setup`.";

/** Contents are bytes, one a character. */
export type Step = {
  name: string;
  path: string;
  /** What is wrong with the include that is there. An empty list: it works, but would not in another home. */
  faults?: Problem[];
  /** What it is for, to be said in place of its lines. */
  about?: string;
} /** With `from`, it gives back the text of that backup. */ & (
  | { kind: "edit"; before: string; after: string; from?: string }
  /** It starts as a copy of `copyOf`, which is `base`. */
  | { kind: "create"; after: string; base?: string; copyOf?: string }
  | { kind: "link"; target: string }
  /** A file that holds `before`, or a symlink. */
  | { kind: "delete"; before?: string }
  /** The backup `from` takes the place of a file or a link of ours. */
  | { kind: "restore"; from: string }
  /** The desktop's settings are handed to the daemon, or taken back. `path` is their record. */
  | { kind: "settings"; name: SettingsApp }
  /** The user has to: `task` says what, and `text` has the lines. */
  | { kind: "manual"; task: "add this yourself to" | "edit"; why: string; text?: string }
);

export interface Outcome {
  step: Step;
  /** Why it was not done. */
  failure?: string;
  /** Where the text that it had is kept. */
  backup?: string;
}

/** Why an earlier step for the same app has failed. A step that is left to the user does not count. */
export function earlierFailure(outcomes: readonly Outcome[], { name }: Step): string | undefined {
  return outcomes.find(({ step, failure }) => failure && step.name === name && step.kind !== "manual")?.failure;
}

function linesBeyond(lines: string[], others: string[]): string[] {
  const left = [...others];
  return lines.filter((line) => {
    const at = left.indexOf(line);
    if (at >= 0) left.splice(at, 1);
    return at < 0 && line !== "";
  });
}

/** Each with `- ` or `+ ` before it. */
export function changedLines(before: string, after: string): string[] {
  const [old = [], now = []] = [before, after].map((content) => content.split(/\r?\n/));
  const [gone, added] = [linesBeyond(old, now), linesBeyond(now, old)];
  // Only our own line is ever moved.
  const moved = gone.length + added.length > 0 ? [] : now.filter((line) => line.includes("live/"));
  return [...[...gone, ...moved].map((line) => `- ${line}`), ...[...added, ...moved].map((line) => `+ ${line}`)];
}

/** An edit of a file that cannot be written becomes one for the user. */
export function feasible(step: Step): Step {
  if (step.kind !== "edit") return step;
  try {
    refuseReadOnly(step.path);
    return step;
  } catch (thrown) {
    const { name, path, faults, before, after } = step;
    const [lines, why] = [changedLines(before, after), whyNotWritten(thrown)];
    if (lines.some((line) => line.startsWith("-")))
      return { kind: "manual", name, path, faults, task: "edit", why, text: lines.join("\n") };
    const [old, now] = [before.trimEnd().split(/\r?\n/), after.split(/\r?\n/)];
    const next = before === "" ? -1 : old.findIndex((line, at) => line !== now[at]);
    const where = next < 0 ? "at its end" : `before its line ${next + 1}: ${old[next]}`;
    return {
      kind: "manual",
      name,
      path,
      faults,
      task: "add this yourself to",
      why,
      text: [...lines, where].join("\n"),
    };
  }
}
