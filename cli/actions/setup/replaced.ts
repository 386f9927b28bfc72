// The user's files that a theme's outputs take the place of.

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

/** The ids of the outputs whose files `setup` leaves alone, by where those really are: `outputs`, and other roots'. */
export function outputPlaces(root: string, outputs: ReadonlyMap<string, string>): Map<string, string> {
  const others = readChanges().filter((change) => isOfAnotherRoot(change, root) && isStillOurs(change));
  return new Map([
    ...others.flatMap(({ path, output }) => (output ? [[path, output] as const] : [])),
    ...[...outputs].map(([path, id]) => [placeOf(path), id] as const),
  ]);
}

/** A plan knows the usual places of Hyprland's config, and not where this Hyprland has its own. */
export function refuseConfig({ root, outputs, settings }: Plan, hyprland: Hyprland | undefined): void {
  const config = followLinks(hyprlandConfig(hyprland).path);
  const id = Object.keys(outputs).find(
    (each) => followLinks(fromRoot(root.path, outputs[each]?.path ?? "")) === config,
  );
  if (id) refuseOverwriting(id, "Hyprland's own config", settings.place("output", id, "path"));
}

function changesOfOutputs(root: string): Change[] {
  return readChanges().filter((change) => change.output && !isOfAnotherRoot(change, root));
}

/** Call it before the daemon starts, and what it returns after. */
export function watchReplacements(root: string): () => Replaced[] {
  const known = changesOfOutputs(root).filter(isStillOurs);
  return () =>
    changesOfOutputs(root).flatMap((change) => {
      const backup = isStillOurs(change) && !known.some(({ id }) => id === change.id) && lastBackup(change);
      return backup ? [{ path: change.via, backup }] : [];
    });
}

/** The files that still hold what an output wrote, which `plan` does not write. */
export function filesLeftBehind(plan: Plan): string[] {
  const followed = [...outputPaths(plan).keys()].map((path) => placeOf(path));
  return changesOfOutputs(plan.root.path)
    .filter((change) => !followed.includes(change.path) && isStillOurs(change))
    .map(({ via }) => via);
}

/** For `doctor` with no daemon to ask: the files of `plan` that somebody has changed since we wrote them. */
export function otherWriterProblems(plan: Plan): Problem[] {
  const places = outputPlaces(plan.root.path, outputPaths(plan));
  return changesOfOutputs(plan.root.path)
    .filter((change) => places.has(change.path) && stateOf(change.path) !== undefined && !isStillOurs(change))
    .map(({ path, via }) => otherWriterProblem(places.get(path) ?? "", via));
}

/** No built-in profile has an output outside live/. */
export function ownPlans(root: string): Array<Plan | undefined> {
  const files = new Root(root);
  const isOwn = (name: string): boolean =>
    files.isOwn(`profiles/${name}.toml`) || files.isOwn(`themes/${name}/theme.toml`);
  return files
    .profiles()
    .filter(isOwn)
    .map((profile) => tryPlan(new Root(root), profile));
}
