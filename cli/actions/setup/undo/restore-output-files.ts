// Plans the steps that restore the files that outputs have replaced, and delete the files that they have created.

import { dirname } from "node:path";
import { readLatin1IfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { resolveFromRoot } from "../../../../runtime/base/paths.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { runOutputHook } from "../../../../runtime/outputs/apps/reload.ts";
import {
  type ChangeEntry,
  fileFingerprint,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
} from "../../../../runtime/system/changes/changed-files-record.ts";
import { isOurUneditedFile, lastBackup, planRevertStep } from "../look-up-recorded-changes.ts";
import type { SetupStep } from "../step-types.ts";
import { loadBuiltPlan } from "../track-output-files.ts";
import { findStillIncludedFiles, type StillIncludedFile } from "./find-still-included-files.ts";

/** A file that the user has changed since our last write is kept. */
export function planOutputUndoSteps(
  root: string,
  changes: readonly ChangeEntry[],
  draft: FilesAfterEdits,
): [SetupStep[], StillIncludedFile[]] {
  const outputs = changes.filter(({ holdsOutput }) => holdsOutput);
  const isDeleted = ({ path }: ChangeEntry): boolean =>
    !fileFingerprint(path) && statIfThere(dirname(path)) !== undefined;
  const replaced = outputs.filter(
    (change) => lastBackup(change) && (isUnchangedSinceOurWrite(change) || isDeleted(change)),
  );
  for (const change of replaced) draft.write(change.path, readLatin1IfThere(lastBackup(change) ?? ""));
  const made = outputs.filter(isOurUneditedFile);
  const unrelatedToApps = made.filter(({ app }) => !app);
  const needed = findStillIncludedFiles(root, unrelatedToApps, draft);
  const deleted = made.filter(({ path }) => !needed.some((each) => each.path === path));
  for (const { path } of deleted) draft.write(path, undefined);
  const steps = [...replaced, ...deleted].map((change) => {
    const isSameFile = lastBackup(change) && resolveWriteTarget(change.via) === change.path;
    const name = `The output ${change.output ?? "of an earlier theme"}`;
    return planRevertStep(name, isSameFile ? change.via : change.path, change);
  });
  return [steps, needed];
}

/** Runs each restored output's `reload` command, unless it is a template, which would bring our colours back. */
export async function runReloadCommands(root: string, paths: string[]): Promise<string[]> {
  const outputs = Object.entries((paths.length > 0 && loadBuiltPlan(root)?.outputs) || {});
  const restored = outputs.filter(([, { path }]) => paths.includes(resolveFromRoot(root, path)));
  const failures = restored.map(async ([id, { reload, foreign }]) => {
    if (foreign?.reload?.pieces.some((piece) => typeof piece !== "string"))
      return `${id}: its reload command is a template, so it was not run.`;
    const failure = reload?.command && (await runOutputHook("reload", reload.command, root));
    return failure ? `${id}: ${failure}.` : [];
  });
  return (await Promise.all(failures)).flat();
}
