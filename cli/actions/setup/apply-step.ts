// Applies one step of a setup or of an undo.

import { lstatSync, readFileSync, rmSync, statSync } from "node:fs";
import { readLatin1IfThere, replaceAtomically, whyNotWritten } from "../../../runtime/base/files.ts";
import { writeUserFile } from "../../../runtime/base/write-user-file.ts";
import {
  findChangeEntry,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
  withRecordLock,
} from "../../../runtime/system/changes/changed-files-record.ts";
import { moveFile } from "../../../runtime/system/changes/set-aside.ts";
import { replaceWithLink, writeAppConfig } from "../../../runtime/system/changes/write-with-backup.ts";
import { runWithArguments } from "../../../runtime/system/shell-commands.ts";
import { backUpDesktopSettings } from "./extra-steps/back-up-gsettings.ts";
import type { SetupStep, StepOutcome } from "./step-types.ts";

/** `work` returns the backup that it made. */
function attempt(step: SetupStep, work: () => string | undefined): StepOutcome {
  if (step.kind === "manual") return { step, failure: step.why };
  try {
    return withRecordLock(() => {
      const hasChanged =
        step.kind === "create"
          ? lstatSync(step.path, { throwIfNoEntry: false })
          : "before" in step && step.before !== undefined && readLatin1IfThere(step.path) !== step.before;
      return hasChanged
        ? { step, failure: "it has changed since it was read, so run this again" }
        : { step, backup: work() };
    });
  } catch (thrown) {
    return { step, failure: whyNotWritten(thrown) };
  }
}

function moveOrDelete(step: SetupStep & { kind: "move" | "delete" }): undefined {
  if (step.kind === "delete") rmSync(step.path, { force: true });
  else moveFile(step.path, step.to, step.after === undefined ? undefined : Buffer.from(step.after, "latin1"));
}

export function applySetupStep(root: string, step: SetupStep): StepOutcome {
  return attempt(step, () => {
    if (step.kind === "move" || step.kind === "delete") return moveOrDelete(step);
    if (step.kind === "settings") backUpDesktopSettings(root, step.name);
    if (step.kind === "link") return replaceWithLink(root, step.name, step.path, step.target).backup;
    if (step.kind !== "edit" && step.kind !== "create") return undefined;
    return writeAppConfig(root, step.name, step.path, Buffer.from(step.after, "latin1"), step.settings).backup;
  });
}

export async function runStep(step: SetupStep & { kind: "run" }): Promise<StepOutcome> {
  const { failure } = await runWithArguments(step.command);
  return { step, failure: failure && `the command ${failure}` };
}

function restore(path: string, backup: string): void {
  const place = resolveWriteTarget(path);
  if (lstatSync(place, { throwIfNoEntry: false })?.isFile()) writeUserFile(path, readFileSync(backup));
  else replaceAtomically(place, readFileSync(backup), { mode: statSync(backup).mode & 0o777 });
}

/** It makes no backup, so it works on a full disk. That is safe because it removes only our own text. */
export function applyUndoStep(root: string, step: SetupStep): StepOutcome {
  return attempt(step, () => {
    if (step.kind === "move" || step.kind === "delete") return moveOrDelete(step);
    if (step.kind === "restore") restore(step.path, step.from);
    if (step.kind !== "edit") return undefined;
    const [change, content] = [findChangeEntry(resolveWriteTarget(step.path)), Buffer.from(step.after, "latin1")];
    // The rest of the file is an output's text, which a later undo must still recognise as ours.
    if (change?.holdsOutput && isUnchangedSinceOurWrite(change)) writeAppConfig(root, step.name, step.path, content);
    else writeUserFile(step.path, content);
    return undefined;
  });
}
