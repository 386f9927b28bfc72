// Plans the steps that restore the files that outputs have replaced, and delete the files that they have created.

import { dirname } from "node:path";
import { readBytesIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { fromRoot } from "../../../../runtime/base/paths.ts";
import type { Draft } from "../../../../runtime/outputs/apps/includes/survey.ts";
import { runHook } from "../../../../runtime/outputs/apps/reload.ts";
import { type Change, isStillOurs, placeOf, stateOf } from "../../../../runtime/system/changes/record.ts";
import { isOnlyOurs, lastBackup, revertStep } from "../recorded.ts";
import { builtPlan } from "../replaced.ts";
import type { Step } from "../steps.ts";
import { type StillNeeded, stillNeeded } from "./still-needed.ts";

/** A file that the user has changed since our last write is kept. */
export function outputSteps(root: string, changes: readonly Change[], draft: Draft): [Step[], StillNeeded[]] {
  const outputs = changes.filter(({ holdsOutput }) => holdsOutput);
  const isDeleted = ({ path }: Change): boolean => !stateOf(path) && statIfThere(dirname(path)) !== undefined;
  const replaced = outputs.filter((change) => lastBackup(change) && (isStillOurs(change) || isDeleted(change)));
  for (const change of replaced) draft.write(change.path, readBytesIfThere(lastBackup(change) ?? ""));
  const made = outputs.filter(isOnlyOurs);
  const unrelatedToApps = made.filter(({ app }) => !app);
  const needed = stillNeeded(root, unrelatedToApps, draft);
  const deleted = made.filter(({ path }) => !needed.some((each) => each.path === path));
  for (const { path } of deleted) draft.write(path, undefined);
  const steps = [...replaced, ...deleted].map((change) => {
    const isSameFile = lastBackup(change) && placeOf(change.via) === change.path;
    const name = `The output ${change.output ?? "of an earlier theme"}`;
    return revertStep(name, isSameFile ? change.via : change.path, change);
  });
  return [steps, needed];
}

/** Runs each restored output's `reload` command, unless it is a template, which would bring our colours back. */
export async function reloadRestored(root: string, paths: string[]): Promise<string[]> {
  const outputs = Object.entries((paths.length > 0 && builtPlan(root)?.outputs) || {});
  const restored = outputs.filter(([, { path }]) => paths.includes(fromRoot(root, path)));
  const failures = restored.map(async ([id, { reload, foreign }]) => {
    if (foreign?.reload?.pieces.some((piece) => typeof piece !== "string"))
      return `${id}: its reload command is a template, so it was not run.`;
    const failure = reload?.command && (await runHook("reload", reload.command, root));
    return failure ? `${id}: ${failure}.` : [];
  });
  return (await Promise.all(failures)).flat();
}
