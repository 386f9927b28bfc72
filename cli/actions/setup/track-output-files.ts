// Tracks the files outside live/ that a theme's outputs write, and the user's files that they replace.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { throwOverwriteError } from "../../../codegen/load/outputs.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { followLinks } from "../../../runtime/base/files.ts";
import { resolveFromRoot } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { otherWriterProblem } from "../../../runtime/outputs/apps/guess-other-writer.ts";
import {
  belongsToAnotherRoot,
  type ChangeEntry,
  fileFingerprint,
  isUnchangedSinceOurWrite,
  readChangeEntries,
  resolveWriteTarget,
} from "../../../runtime/system/changes/changed-files-record.ts";
import type { RunningHyprland } from "../../../runtime/system/hyprland/find-and-query.ts";
import { findHyprlandConfig } from "../../../runtime/system/hyprland/find-config.ts";
import { lastBackup } from "./look-up-recorded-changes.ts";

export interface ReplacedFile {
  path: string;
  backup: string;
}

export function loadBuiltPlan(root: string): Plan | undefined {
  const profile = lastBuiltProfile(root);
  return profile === undefined ? undefined : tryLoadPlan(new Root(root), profile);
}

/** The ids of the outputs that write outside live/, by their paths. */
export function outputIdsByPath(...plans: Array<Plan | undefined>): Map<string, string> {
  const ids = new Map<string, string>();
  for (const { root, outputs } of plans.filter((plan) => plan !== undefined))
    for (const [id, output] of Object.entries(outputs)) {
      const path = resolveFromRoot(root.path, output.path);
      if (!path.startsWith(`${root.path}/live/`)) ids.set(path, id);
    }
  return ids;
}

/** Maps the real path of each file that an output of any root writes to that output's id. `setup` skips them. */
export function outputIdsByRealPath(root: string, outputs: ReadonlyMap<string, string>): Map<string, string> {
  const others = readChangeEntries().filter(
    (change) => belongsToAnotherRoot(change, root) && isUnchangedSinceOurWrite(change),
  );
  return new Map([
    ...others.flatMap(({ path, output }) => (output ? [[path, output] as const] : [])),
    ...[...outputs].map(([path, id]) => [resolveWriteTarget(path), id] as const),
  ]);
}

/** Throws if an output would overwrite the config that Hyprland uses. A plan checks only the usual paths. */
export function assertConfigNotOverwritten(
  { root, outputs, settings }: Plan,
  hyprland: RunningHyprland | undefined,
): void {
  const config = followLinks(findHyprlandConfig(hyprland).path);
  for (const [id, { path }] of Object.entries(outputs))
    if (followLinks(resolveFromRoot(root.path, path)) === config)
      throwOverwriteError(id, "Hyprland's own config", settings.place("output", id, "path"));
}

function changesOfOutputs(root: string): ChangeEntry[] {
  return readChangeEntries().filter((change) => change.output && !belongsToAnotherRoot(change, root));
}

/** Call this before the daemon starts. Afterwards, the returned function lists the files that outputs have replaced. */
export function trackReplacedFiles(root: string): () => ReplacedFile[] {
  const known = changesOfOutputs(root).filter(isUnchangedSinceOurWrite);
  return () =>
    changesOfOutputs(root).flatMap((change) => {
      const backup =
        isUnchangedSinceOurWrite(change) && !known.some(({ id }) => id === change.id) && lastBackup(change);
      return backup ? [{ path: change.via, backup }] : [];
    });
}

/** Lists the files that still contain an output's text, but that `plan` does not write. */
export function staleOutputFiles(plan: Plan): string[] {
  const followed = [...outputIdsByPath(plan).keys()].map((path) => resolveWriteTarget(path));
  return changesOfOutputs(plan.root.path)
    .filter((change) => !followed.includes(change.path) && isUnchangedSinceOurWrite(change))
    .map(({ via }) => via);
}

/** Reports the output files that changed after we wrote them. `doctor` uses this if no daemon is running. */
export function editedOutputProblems(plan: Plan): Problem[] {
  const places = outputIdsByRealPath(plan.root.path, outputIdsByPath(plan));
  return changesOfOutputs(plan.root.path)
    .filter(({ path }) => places.has(path) && fileFingerprint(path) !== undefined)
    .filter((change) => !isUnchangedSinceOurWrite(change))
    .map(({ path, via }) => otherWriterProblem(places.get(path) ?? "", via));
}

/** Loads the plans of the user's own profiles. No built-in profile has an output outside live/. */
export function loadUserPlans(root: string): Array<Plan | undefined> {
  const files = new Root(root);
  const isOwn = (name: string): boolean =>
    files.isOwn(`profiles/${name}.toml`) || files.isOwn(`themes/${name}/theme.toml`);
  return files
    .profiles()
    .filter(isOwn)
    .map((profile) => tryLoadPlan(new Root(root), profile));
}
