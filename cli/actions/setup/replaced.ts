// Tracks the files outside live/ that a theme's outputs write, and the user's files that they replace.

import { tryPlan } from "../../../codegen/load/load.ts";
import { refuseOverwriting } from "../../../codegen/load/outputs.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { followLinks } from "../../../runtime/base/files.ts";
import { fromRoot } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { otherWriterProblem } from "../../../runtime/outputs/apps/other-writer.ts";
import {
  type Change,
  isOfAnotherRoot,
  isStillOurs,
  placeOf,
  readChanges,
  stateOf,
} from "../../../runtime/system/changes/record.ts";
import { hyprlandConfig } from "../../../runtime/system/hyprland/config-file.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { lastBackup } from "./recorded.ts";

export interface Replaced {
  path: string;
  backup: string;
}

export function builtPlan(root: string): Plan | undefined {
  const profile = builtProfile(root);
  return profile === undefined ? undefined : tryPlan(new Root(root), profile);
}

/** The ids of the outputs that write outside live/, by their paths. */
export function outputPaths(...plans: Array<Plan | undefined>): Map<string, string> {
  return new Map(
    plans.flatMap((plan) =>
      Object.entries(plan?.outputs ?? {})
        .map(([id, { path }]): [string, string] => [fromRoot(plan?.root.path ?? "", path), id])
        .filter(([path]) => !path.startsWith(`${plan?.root.path}/live/`)),
    ),
  );
}

/** Maps the real path of each file that an output of any root writes to that output's id. `setup` skips them. */
export function outputPlaces(root: string, outputs: ReadonlyMap<string, string>): Map<string, string> {
  const others = readChanges().filter((change) => isOfAnotherRoot(change, root) && isStillOurs(change));
  return new Map([
    ...others.flatMap(({ path, output }) => (output ? [[path, output] as const] : [])),
    ...[...outputs].map(([path, id]) => [placeOf(path), id] as const),
  ]);
}

/** Throws if an output would overwrite the config that Hyprland uses. A plan checks only the usual paths. */
export function refuseConfig({ root, outputs, settings }: Plan, hyprland: Hyprland | undefined): void {
  const config = followLinks(hyprlandConfig(hyprland).path);
  for (const [id, { path }] of Object.entries(outputs))
    if (followLinks(fromRoot(root.path, path)) === config)
      refuseOverwriting(id, "Hyprland's own config", settings.place("output", id, "path"));
}

function changesOfOutputs(root: string): Change[] {
  return readChanges().filter((change) => change.output && !isOfAnotherRoot(change, root));
}

/** Call this before the daemon starts. Afterwards, the returned function lists the files that outputs have replaced. */
export function watchReplacements(root: string): () => Replaced[] {
  const known = changesOfOutputs(root).filter(isStillOurs);
  return () =>
    changesOfOutputs(root).flatMap((change) => {
      const backup = isStillOurs(change) && !known.some(({ id }) => id === change.id) && lastBackup(change);
      return backup ? [{ path: change.via, backup }] : [];
    });
}

/** Lists the files that still contain an output's text, but that `plan` does not write. */
export function filesLeftBehind(plan: Plan): string[] {
  const followed = [...outputPaths(plan).keys()].map((path) => placeOf(path));
  return changesOfOutputs(plan.root.path)
    .filter((change) => !followed.includes(change.path) && isStillOurs(change))
    .map(({ via }) => via);
}

/** Reports the output files that changed after we wrote them. `doctor` uses this if no daemon is running. */
export function otherWriterProblems(plan: Plan): Problem[] {
  const places = outputPlaces(plan.root.path, outputPaths(plan));
  return changesOfOutputs(plan.root.path)
    .filter((change) => places.has(change.path) && stateOf(change.path) !== undefined && !isStillOurs(change))
    .map(({ path, via }) => otherWriterProblem(places.get(path) ?? "", via));
}

/** Loads the plans of the user's own profiles. No built-in profile has an output outside live/. */
export function ownPlans(root: string): Array<Plan | undefined> {
  const files = new Root(root);
  const isOwn = (name: string): boolean =>
    files.isOwn(`profiles/${name}.toml`) || files.isOwn(`themes/${name}/theme.toml`);
  return files
    .profiles()
    .filter(isOwn)
    .map((profile) => tryPlan(new Root(root), profile));
}
