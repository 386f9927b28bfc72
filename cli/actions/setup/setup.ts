// `setup`: makes the user's configs include the theme's files.

import { join } from "node:path";
import { previewPlan } from "../../../codegen/check/preview.ts";
import { tryPlan } from "../../../codegen/load/load.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { followLinks, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { runtimeFolder, sessionFile } from "../../../runtime/base/paths.ts";
import { Failure, isError, type Problem, warning } from "../../../runtime/base/problem.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { Draft, survey } from "../../../runtime/outputs/apps/includes/survey.ts";
import { isOfAnotherRoot, readChanges, saveChange, withRecordLock } from "../../../runtime/system/changes/record.ts";
import { noteConfig } from "../../../runtime/system/changes/write.ts";
import { findHyprland } from "../../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { withLock } from "../../../runtime/system/lock.ts";
import { storeSkipped } from "../settings/stored-file.ts";
import { leftToOutputs, stepsBesideOutputs } from "./beside-outputs.ts";
import { type Choice, choose } from "./choice.ts";
import { isSetUp } from "./compare.ts";
import { doubledProblem, wouldBeDoubled } from "./doubled.ts";
import { migrate } from "./migration.ts";
import { writePlaceholder } from "./placeholders.ts";
import { builtPlan, outputPaths, outputPlaces } from "./replaced.ts";
import { SYSTEMD, serviceSteps } from "./service.ts";
import { earlierFailure, feasible, type Outcome, type Step } from "./steps.ts";
import { take } from "./take.ts";
import { appTargets, HYPRLAND, hyprlandTargets, isInUse, type Target } from "./targets.ts";
import { type Told, tellApps, tellHyprland, tellSystemd } from "./tell-apps.ts";
import { reloadRestored } from "./undo/outputs.ts";

/** What `setup` or its undo would do. Making a plan changes nothing. */
export interface SetupPlan {
  root: string;
  hyprland?: Hyprland;
  targets: Target[];
  steps: Step[];
  /** Why something that was asked for is left out. */
  problems: Problem[];
}

export interface Setup extends SetupPlan {
  skipped: string[];
  /** The targets that include a file that does not exist. */
  lacking: Target[];
  /** Whether any profile has been built. */
  built: boolean;
  /** The ids of the outputs that write outside live/, by path. */
  outputs: Map<string, string>;
  /** A sentence for each app that is skipped because an output writes its config. */
  leftAlone: string[];
}

export interface Done {
  outcomes: Outcome[];
  undone: boolean;
}

export async function planSetup(
  root: string,
  options: Choice & { profile?: string; systemd?: boolean },
): Promise<Setup> {
  const files = new Root(root);
  const { has, asked, skipped } = choose(root, options);
  const hyprland = await findHyprland();
  const built = builtProfile(root);
  const profile = options.profile ?? built;
  const plan = profile ? tryPlan(files, profile) : undefined;
  if (options.profile && !plan) throw new Failure(files.problems.filter(isError));
  const draft = new Draft();
  const problems: Problem[] = [];
  const [current, ...earlier] = hyprlandTargets(root, hyprland) as [Target, ...Target[]];
  const doubled =
    has(HYPRLAND) && !isSetUp(current, draft) && doubledProblem(await sessionOf(files, plan, built), current);
  if (doubled) problems.push(wouldBeDoubled(doubled));

  const apps = appTargets(root);
  const themed = ({ name }: Target): boolean => !profile || (plan?.apps ?? []).includes(name);
  for (const target of apps.filter(({ name }) => asked.includes(name))) {
    const notThemed = `The profile ${profile} does not theme ${target.name}.`;
    if (!isInUse(target))
      problems.push(warning("app-not-found", `${target.name} is not installed, and has no config.`));
    else if (!themed(target)) problems.push(warning("app-not-themed", notThemed, "Add it to `apps`, and build."));
  }
  const wanted = (target: Target): boolean =>
    target.app ? themed(target) && isInUse(target) : target === current && !doubled;
  const targets = [current, ...earlier, ...apps].filter(({ name }) => has(name));
  const lacking = targets.filter((target) => !statIfThere(target.file) && isSetUp(target, draft));
  const service = options.systemd || asked.includes(SYSTEMD);
  const outputs = outputPaths(plan, profile === built ? undefined : builtPlan(root));
  const places = outputPlaces(root, outputs);
  const leftAlone = leftToOutputs(targets.filter(wanted), places);
  const planned = [
    ...targets.flatMap((target) => stepsBesideOutputs(target, draft, wanted(target), places)),
    ...(service || has(SYSTEMD) ? serviceSteps(root, service) : []),
  ];
  // Do not ask the user to edit an include that works, just because it would not work in another home.
  const steps = planned.map(feasible).filter(({ kind, faults }) => kind !== "manual" || faults?.length !== 0);
  return { root, hyprland, targets, steps, problems, skipped, lacking, built: built !== undefined, outputs, leftAlone };
}

/** Returns the theme's active_session.lua. Before any build, it renders the user's only profile, if any. */
async function sessionOf(files: Root, given: Plan | undefined, built: string | undefined): Promise<string | undefined> {
  const written = given?.data.profile === built && built && readIfThere(sessionFile(files.path, "lua"));
  if (written) return written;
  const [only, more] = files.profiles().filter((name) => files.isOwn(`profiles/${name}.toml`));
  const plan = given ?? (only && !more ? tryPlan(files, only) : undefined);
  return plan && (await previewPlan(plan, {}).catch(() => undefined))?.lua;
}

/** Only one setup or undo runs at a time, across all roots. */
export function withSetupLock<T>(work: () => Promise<T>): Promise<T> {
  return withLock(join(runtimeFolder(), "setup.lock"), work);
}

/** This changes only files. Call `reloadAfterSetup` afterwards. */
export function applySetup(plan: Setup): Promise<Done> {
  const { root, targets, steps, lacking } = plan;
  return withSetupLock(async () => {
    await storeSkipped(root, plan.skipped);
    migrate(root, plan.outputs);
    const edited = targets.filter(({ name }) => steps.some((step) => step.name === name));
    for (const target of [...lacking, ...edited]) writePlaceholder(root, target);
    const outcomes: Outcome[] = [];
    for (const step of steps) {
      // A config must not refer to a symlink or a copy that could not be created.
      const failure = earlierFailure(outcomes, step);
      outcomes.push(failure ? { step, failure } : take(root, step));
    }
    const succeeded = targets.filter(
      ({ name }) => !outcomes.some(({ step, failure }) => failure && step.name === name),
    );
    withRecordLock(() => recordAsSetUp(root, succeeded));
    return { outcomes, undone: false };
  });
}

/** Records that these apps now read this root, even if another root or another machine set them up. */
function recordAsSetUp(root: string, targets: readonly Target[]): void {
  for (const change of readChanges())
    if (!change.holdsOutput && isOfAnotherRoot(change, root) && targets.some(({ name }) => name === change.app))
      saveChange({ ...change, root });
  for (const target of targets)
    for (const config of target.configs.filter((path) => followLinks(path) !== path && isWritable(path)))
      if (survey(target, config, new Draft()).mentions.some(({ right }) => right))
        noteConfig(root, target.name, config);
}

const isWritable = (path: string): boolean => ((statIfThere(path)?.mode ?? 0) & 0o200) !== 0;

export async function announce({ root, hyprland, targets }: SetupPlan, { outcomes, undone }: Done): Promise<Told> {
  const changed = (name: string): boolean => outcomes.some(({ step, failure }) => step.name === name && !failure);
  if (changed(HYPRLAND)) await tellHyprland(hyprland);
  if (changed(SYSTEMD)) await tellSystemd();
  const restored = outcomes.flatMap(({ step, failure }) => (step.kind === "restore" && !failure ? step.path : []));
  const edited = targets.filter(({ name }) => changed(name));
  const [reloads, failures] = await Promise.all([tellApps(root, edited, undone), reloadRestored(root, restored)]);
  return { ...reloads, failures: [...reloads.failures, ...failures] };
}
