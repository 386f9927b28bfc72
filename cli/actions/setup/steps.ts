// What `setup` and its undo plan to do, as steps that can each be shown and taken.

import { lstatSync, mkdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readBytesIfThere, whyNotWritten, writeWhole } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { backUp, refuseReadOnly } from "../../../runtime/base/user-files.ts";

/** Contents are bytes, as in syntax/syntax.ts. */
export type Step = {
  name: string;
  path: string;
  /** What is wrong with the include that is there. An empty list: it works, but would not in another home. */
  faults?: Problem[];
} & (
  | { kind: "edit"; before: string; after: string; backUp?: boolean; from?: string }
  /** It starts as a copy of `copyOf`, which is `base`. */
  | { kind: "create"; after: string; base?: string; copyOf?: string }
  | { kind: "link"; target: string }
  /** A file that holds `before`, or a symlink. */
  | { kind: "delete"; before?: string }
  /** The user has to: `task` says what, and `text` has the lines. */
  | { kind: "manual"; task: "add this yourself to" | "edit"; why: string; text?: string }
);

export interface Outcome {
  step: Step;
  /** Why it was not done. */
  failure?: string;
  /** A backup that is there now. */
  backup?: string;
  madeFolder?: string;
}

export function linkTarget(path: string): string | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
}

/** The lines of `content` that `other` lacks. */
export function linesBeyond(content: string, other: string): string[] {
  const left = other.split(/\r?\n/);
  return content.split(/\r?\n/).filter((line) => {
    const at = left.indexOf(line);
    if (at >= 0) left.splice(at, 1);
    return at < 0 && line !== "";
  });
}

/** An edit of a file that cannot be written becomes one for the user. */
export function feasible(step: Step): Step {
  if (step.kind !== "edit") return step;
  try {
    refuseReadOnly(step.path);
    return step;
  } catch (thrown) {
    const { name, path, faults, before, after } = step;
    const [added, removed] = [linesBeyond(after, before), linesBeyond(before, after)];
    const marked = [...removed.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`)];
    const task = removed.length > 0 ? "edit" : "add this yourself to";
    return { kind: "manual", name, path, faults, task, why: whyNotWritten(thrown), text: marked.join("\n") };
  }
}

export function take(step: Step): Outcome {
  try {
    return { step, ...perform(step) };
  } catch (thrown) {
    return { step, failure: whyNotWritten(thrown) };
  }
}

function perform(step: Step): Omit<Outcome, "step"> {
  const { path } = step;
  if (step.kind === "manual") return { failure: step.why };
  if ("before" in step && step.before !== undefined && readBytesIfThere(path) !== step.before)
    return { failure: "it has changed since it was read, so run this again" };
  if (step.kind === "delete") {
    rmSync(path);
    return {};
  }
  if (step.kind === "edit") {
    const backup = step.backUp ? backUp(path) : undefined;
    writeWhole(path, Buffer.from(step.after, "latin1"));
    if (step.from) rmSync(step.from);
    return { backup };
  }
  const madeFolder = mkdirSync(dirname(path), { recursive: true });
  if (step.kind === "create") writeFileSync(path, step.after, { encoding: "latin1", flag: "wx" });
  else {
    if (linkTarget(path) !== undefined) rmSync(path);
    symlinkSync(step.target, path);
  }
  return { madeFolder };
}
