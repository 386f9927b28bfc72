// The steps that `setup` and its undo plan. Each step can be shown to the user and applied.

import { whyNotWritten } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { throwIfReadOnly } from "../../../runtime/base/write-user-file.ts";
import type { ChangedSettings } from "../../../runtime/system/changes/changed-files-record.ts";

export const RUN_SETUP_HINT = "Run `hypricer setup`.";

/** File contents are strings with one character for each byte. */
export type SetupStep = {
  name: string;
  path: string;
  /** What is wrong with the existing include. An empty list means that it works, but would not in another home. */
  faults?: Problem[];
  /** Where the existing include would not work, if that is not just in another home. */
  failsIn?: string;
  /** A description to show in place of the changed lines. */
  about?: string;
  /** To keep in the record of changes. */
  settings?: ChangedSettings;
} /** With `from`, the edit restores the text of that backup. */ & (
  | { kind: "edit"; before: string; after: string; from?: string }
  /** The new file starts as a copy of the file `copyOf`, whose content is `base`. */
  | { kind: "create"; after: string; base?: string; copyOf?: string }
  | { kind: "link"; target: string }
  /** Deletes a file that contains `before`, or a symlink. */
  | { kind: "delete"; before?: string }
  /** Replaces one of our files or symlinks with the backup `from`. */
  | { kind: "restore"; from: string }
  /** Renames a file or a symlink. With `after`, a new file takes its place. */
  | { kind: "move"; to: string; after?: string }
  /** Lets the daemon change the desktop's settings, or restores them. `path` is their record. */
  | { kind: "settings" }
  /** Runs a program that changes `path`. */
  | { kind: "run"; command: string[] }
  /** The user must do this step. `task` says what to do, and `text` has the lines. */
  | { kind: "manual"; task: "add this yourself to" | "edit"; why: string; text?: string }
);

export function manualEditStep(name: string, path: string, why: string, text?: string): SetupStep {
  return { kind: "manual", name, path, task: "edit", why, text };
}

export function manualAddStep(name: string, path: string, why: string, text: string): SetupStep {
  return { kind: "manual", name, path, task: "add this yourself to", why, text };
}

export interface StepOutcome {
  step: SetupStep;
  /** Why the step was not done. */
  failure?: string;
  /** The path of the backup of the old text. */
  backup?: string;
}

/** Returns the reason if an earlier step for the same app has failed. Manual steps do not count. */
export function earlierFailureOfApp(outcomes: readonly StepOutcome[], { name }: { name: string }): string | undefined {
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

/** Returns the removed and added lines. Each starts with `- ` or `+ `. */
export function changedLines(before: string, after: string): string[] {
  const [old = [], now = []] = [before, after].map((content) => content.split(/\r?\n/));
  const [gone, added] = [linesBeyond(old, now), linesBeyond(now, old)];
  // Only our own line is ever moved.
  const moved = gone.length + added.length > 0 ? [] : now.filter((line) => line.includes("live/"));
  return [...[...gone, ...moved].map((line) => `- ${line}`), ...[...added, ...moved].map((line) => `+ ${line}`)];
}

/** Turns an edit of a read-only file into a manual step. */
export function manualIfReadOnly(step: SetupStep): SetupStep {
  if (step.kind !== "edit") return step;
  try {
    throwIfReadOnly(step.path);
    return step;
  } catch (thrown) {
    const { name, path, faults, before, after } = step;
    const [lines, why] = [changedLines(before, after), whyNotWritten(thrown)];
    if (lines.some((line) => line.startsWith("-")))
      return { ...manualEditStep(name, path, why, lines.join("\n")), faults };
    const [old, now] = [before.trimEnd().split(/\r?\n/), after.split(/\r?\n/)];
    const next = before === "" ? -1 : old.findIndex((line, at) => line !== now[at]);
    const where = next < 0 ? "at its end" : `before its line ${next + 1}: ${old[next]}`;
    return { ...manualAddStep(name, path, why, [...lines, where].join("\n")), faults };
  }
}
