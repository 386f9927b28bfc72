// Has the user's configs include the theme's files, and takes that back.

import { dirname } from "node:path";
import { previewPlan } from "../../../codegen/check/preview.ts";
import { tryPlan } from "../../../codegen/load/load.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { sessionFile } from "../../../runtime/base/paths.ts";
import { Failure, isError, type Problem, warning } from "../../../runtime/base/problem.ts";
import { backupsOf } from "../../../runtime/base/user-files.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { Draft } from "../../../runtime/outputs/apps/includes/survey.ts";
import { findHyprland } from "../../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { stopDaemon } from "../daemon/lifecycle.ts";
import { storeSkipped } from "../settings/stored-file.ts";
import { type Choice, choose } from "./choice.ts";
import { isSetUp, stepsFor } from "./compare.ts";
import { doubledProblem, wouldBeDoubled } from "./doubled.ts";
import { restoreSettings } from "./fittings/desktop.ts";
import { addToJournal, readJournal, writeJournal } from "./journal.ts";
import { writePlaceholder } from "./placeholders.ts";
import { OUTPUT, reloadRestored, restoreSteps } from "./replaced.ts";
import { SYSTEMD, serviceSteps, serviceUndoSteps } from "./service.ts";
import { feasible, type Outcome, type Step, take } from "./steps.ts";
import { appTargets, HYPRLAND, hyprlandTargets, isInUse, type Target } from "./targets.ts";
import { type Told, tellApps, tellHyprland, tellSystemd } from "./tell-apps.ts";
import { removeFolders, undoSteps } from "./undo.ts";

/** Making one changes nothing. */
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
  /** Includes lead to these files, and they are not there. */
  lacking: Target[];
  /** A profile has been built. */
  built: boolean;
}

export interface Done {
  outcomes: Outcome[];
  undone: boolean;
  stopped?: boolean;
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
    if (!isInUse(target)) problems.push(warning(`${target.name} is not installed, and has no config.`));
    else if (!themed(target))
      problems.push(warning(`The profile ${profile} does not theme ${target.name}.`, "Add it to `apps`, and build."));
  }
  const wanted = (target: Target): boolean =>
    target.app ? themed(target) && isInUse(target) : target === current && !doubled;
  const targets = [current, ...earlier, ...apps].filter(({ name }) => has(name));
  const lacking = targets.filter((target) => !statIfThere(target.file) && isSetUp(target, draft));
  const service = options.systemd || asked.includes(SYSTEMD);
  const steps = [
    ...targets.flatMap((target) => stepsFor(target, draft, wanted(target))),
    ...(service || has(SYSTEMD) ? serviceSteps(root, service) : []),
  ];
  // What works, and only would not in another home, is no task for the user.
  const worthwhile = steps.map(feasible).filter(({ kind, faults }) => kind !== "manual" || faults?.length !== 0);
  return { root, hyprland, targets, steps: worthwhile, problems, skipped, lacking, built: built !== undefined };
}

/** The theme's active_session.lua. Before any build, that of the user's only profile: one that was just imported. */
async function sessionOf(files: Root, given: Plan | undefined, built: string | undefined): Promise<string | undefined> {
  const written = given?.data.profile === built && built && readIfThere(sessionFile(files.path, "lua"));
  if (written) return written;
  const [only, more] = files.profiles().filter((name) => files.isOwn(`profiles/${name}.toml`));
  const plan = given ?? (only && !more ? tryPlan(files, only) : undefined);
  return plan && (await previewPlan(plan, {}).catch(() => undefined))?.lua;
}

/** The files alone. `announce` then tells the apps. */
export async function applySetup(plan: Setup): Promise<Done> {
  const { root, targets, steps, lacking } = plan;
  await storeSkipped(root, plan.skipped);
  const edited = targets.filter(({ name }) => steps.some((step) => step.name === name));
  for (const target of [...lacking, ...edited]) writePlaceholder(root, target);
  const outcomes = steps.map(take);
  addToJournal(root, outcomes);
  return { outcomes, undone: false };
}

export async function planUndo(path: string, choice: Choice): Promise<SetupPlan> {
  const root = new Root(path).path;
  const { has, asked } = choose(root, choice, true);
  const hyprland = await findHyprland();
  const journal = readJournal(root);
  const earlier = journal.filter(({ name }) => name === HYPRLAND).map((entry) => entry.path);
  const targets = [...hyprlandTargets(root, hyprland, earlier), ...appTargets(root)].filter(({ name }) => has(name));
  const draft = new Draft();
  const steps = [
    ...targets.flatMap((target) => undoSteps(target, draft, journal)),
    ...(has(SYSTEMD) ? serviceUndoSteps(root) : []),
    ...(asked.length === 0 ? restoreSteps(root) : []),
  ];
  return { root, hyprland, targets, steps: steps.map(feasible), problems: [] };
}

export async function applyUndo(plan: SetupPlan): Promise<Done> {
  const { root, targets } = plan;
  const restores = plan.steps.some(({ name }) => name === OUTPUT);
  // Or it would write its outputs over them again. Until it has stopped, it may still change them.
  const stopped = restores && (await stopDaemon(root));
  const steps = [...plan.steps.filter(({ name }) => name !== OUTPUT), ...(restores ? restoreSteps(root) : [])];
  const outcomes: Outcome[] = [];
  for (const step of steps) {
    // The GTK theme stays for as long as the desktop names it.
    if (outcomes.some((earlier) => earlier.failure && earlier.step.name === step.name && "restores" in earlier.step))
      continue;
    const outcome = step.kind === "delete" && step.restores ? await restoreSettings(step, step.restores) : take(step);
    outcomes.push({ ...outcome, backup: step.kind === "edit" ? backupsOf(step.path).at(-1) : undefined });
  }
  const journal = readJournal(root);
  // That it has this folder is all that shows that such an app is in use.
  const evidence = targets
    .filter(({ app }) => !app || app.library)
    .map(({ configs: [config = ""] }) => dirname(config));
  removeFolders(outcomes, journal, evidence);
  const left = journal.filter((entry) => !outcomes.some(({ step, failure }) => step.path === entry.path && !failure));
  if (left.length < journal.length) writeJournal(root, left);
  return { outcomes, undone: true, stopped };
}

export async function announce({ root, hyprland, targets }: SetupPlan, { outcomes, undone }: Done): Promise<Told> {
  const changed = (name: string): boolean => outcomes.some(({ step, failure }) => step.name === name && !failure);
  if (changed(HYPRLAND)) await tellHyprland(hyprland);
  if (changed(SYSTEMD)) await tellSystemd();
  const restored = outcomes.flatMap(({ step, failure }) => (step.name === OUTPUT && !failure ? step.path : []));
  const edited = targets.filter(({ name }) => changed(name));
  const [told, failures] = await Promise.all([tellApps(root, edited, undone), reloadRestored(root, restored)]);
  return { ...told, failures: [...told.failures, ...failures] };
}
