// How the commands that store a setting report it.

import { error, Failure, isError, isWriteError } from "../../runtime/base/problem.ts";
import type { ChangeResult } from "../actions/settings/apply-stored.ts";
import { problemsOfChange } from "../actions/settings/change-problems.ts";
import { reportProblems } from "../terminal-output.ts";

/** Prints the warnings. Fails if the change is stored, but has not reached Hyprland or a file. */
export function printChangeWarnings(result: ChangeResult): void {
  const warnings = problemsOfChange(result);
  reportProblems(warnings.filter((found) => !isError(found)));
  const failures = warnings.filter(isError);
  if (failures.length === 0) return;
  const hint = failures.some(isWriteError) ? "The daemon applies the rest as soon as it can write." : undefined;
  throw new Failure([
    ...failures,
    error("not-fully-applied", "The setting is stored, but it has not been applied everywhere.", hint),
  ]);
}

/** Says when a stored change will apply. It is empty if the change is already visible. */
export function describeWhenApplied({ applies, profile }: ChangeResult): string {
  return {
    now: "",
    "once fixed": "It applies once you fix that.",
    failed: "It has not been applied everywhere.",
    overridden: "It is stored.",
    "next run": `It applies when ${profile} next runs.`,
  }[applies];
}

export function joinSentences(...parts: Array<string | false | undefined>): string {
  return parts.filter(Boolean).join(" ");
}
