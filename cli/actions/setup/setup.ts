// `setup`: makes the user's configs include the theme's files.

import { join } from "node:path";
import { renderPreview } from "../../../codegen/check/run-preview.ts";
import { allApps } from "../../../codegen/load/apps.ts";
import type { Plan } from "../../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { followLinks, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { liveConfigFile, runtimeFolder } from "../../../runtime/base/paths.ts";
import { catchProblems, Failure, isError, type Problem, uniqueProblems } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { FilesAfterEdits, scanIncludes } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { editSetupLists, failIfNotWritable } from "../../../runtime/settings/write-runtime-toml.ts";
import {
  belongsToAnotherRoot,
  readChangeEntries,
  saveChangeEntry,
  withRecordLock,
} from "../../../runtime/system/changes/changed-files-record.ts";
import { recordExistingInclude } from "../../../runtime/system/changes/write-with-backup.ts";
import { isShellAvailable } from "../../../runtime/system/desktop-shells/shells.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";
import { findHyprland, type RunningHyprland } from "../../../runtime/system/hyprland/find-and-query.ts";
import { applySetupStep, runStep } from "./apply-step.ts";
import { appTargets, HYPRLAND_TARGET_NAME, hyprlandTargets } from "./apps-and-configs.ts";
import { chooseApps } from "./choose-apps.ts";
import { type DesktopPlan, planDesktop, startListedPrograms } from "./designs/complete-desktop.ts";
import { cleanUpKilledMoves } from "./designs/design-configs.ts";
import { type DesignOptions, parseDesignChoice, planDesigns } from "./designs/plan-designs.ts";
import { isShell, shellsToLead } from "./desktop-shells/plan-shells.ts";
import { asThemeNotAddedProblem, duplicateBindsProblem } from "./duplicate-binds.ts";
import { migrateOldRecords } from "./migrate-old-records.ts";
import { readSession } from "./overrides/hyprland-commands.ts";
import { overriddenColorWarnings, sessionProblems } from "./palette-override-warnings.ts";
import { writePlaceholderFiles } from "./placeholder-files.ts";
import { isAppSetUp } from "./plan-includes.ts";
import {
  type AppReloadResult,
  reloadApps,
  reloadHyprlandIfNeeded,
  reloadSystemdUnits,
  showWallpaperAgain,
} from "./reload-apps.ts";
import { changedAppProblems, saveAppFolder } from "./saved-app-folders.ts";
import { type AppFilterOptions, selectApps } from "./select-apps.ts";
import type { SetupTarget } from "./setup-target.ts";
import { describeSkippedApps, fileWrittenByOutput, stepsExceptOutputFiles } from "./skip-output-files.ts";
import { earlierFailureOfApp, manualIfReadOnly, type SetupStep, type StepOutcome } from "./step-types.ts";
import { SYSTEMD_TARGET_NAME, serviceSteps } from "./systemd-service.ts";
import { loadBuiltPlan, outputIdsByPath, outputIdsByRealPath } from "./track-output-files.ts";
import { runReloadCommands } from "./undo/restore-output-files.ts";

/** What `setup` or its undo would do. Making a plan changes nothing. */
export interface BaseSetupPlan {
  root: string;
  hyprland?: RunningHyprland;
  targets: SetupTarget[];
  steps: SetupStep[];
  /** Why something that was asked for is left out. */
  problems: Problem[];
}

export interface FullSetupPlan extends BaseSetupPlan {
  skipped: string[];
  desktop: DesktopPlan;
  /** The desktop shells that start to take hypricer's palette. */
  leads: string[];
  /** The targets that include a file that does not exist. */
  lacking: SetupTarget[];
  /** Whether any profile has been built. */
  built: boolean;
  /** The ids of the outputs that write outside live/, by path. */
  outputs: Map<string, string>;
  /** A sentence for each app that is skipped because an output or a shell writes its config. */
  leftAlone: string[];
  /** Finds what overrides our colours and `setup` cannot fix: in the files as they are now, or as `planned`. */
  findConflicts(planned: boolean): Problem[];
}

export interface SetupResult {
  outcomes: StepOutcome[];
  undone: boolean;
  /** The apps that have started or stopped using the design. */
  added: string[];
  removed: string[];
  /** The programs that hypricer starts at login from now on. */
  started: string[];
  /** The desktop shells that have started or stopped taking hypricer's palette. */
  shells: string[];
}

export type SetupOptions = AppFilterOptions & DesignOptions & { profile?: string; systemd?: boolean };

export async function planSetup(root: string, options: SetupOptions): Promise<FullSetupPlan> {
  const files = new Root(root);
  const choice = parseDesignChoice(allApps(files), options);
  const { has: isSelected, asked, skipped } = selectApps(root, allApps(files), options, { also: choice.accepted });
  const changed = changedAppProblems(files);
  const has = (name: string): boolean => (isSelected(name) || choice.refused.includes(name)) && !changed.has(name);
  // So far, only the user's own apps have been read.
  const problems = [...files.problems, ...[...changed].flatMap(([name, problem]) => (isSelected(name) ? problem : []))];
  const hyprland = await findHyprland();
  const built = lastBuiltProfile(root);
  const profile = options.profile ?? built;
  const plan = profile ? tryLoadPlan(files, profile) : undefined;
  if (options.profile && !plan) throw new Failure(files.problems.filter(isError));
  const draft = new FilesAfterEdits();
  const [current, ...earlier] = hyprlandTargets(root, hyprland);
  const doubled =
    has(HYPRLAND_TARGET_NAME) &&
    !isAppSetUp(current, draft) &&
    duplicateBindsProblem(await sessionOf(files, plan, built), current);
  if (doubled) problems.push(asThemeNotAddedProblem(doubled));

  const session = readSession(current);
  const named = [...asked, ...choice.accepted];
  const apps = chooseApps(appTargets(root, allApps(files)), { root, profile, plan, session, isSelected, named });
  problems.push(...apps.problems);
  const wanted = (target: SetupTarget): boolean =>
    target.app ? apps.wanted.includes(target) : target === current && !doubled;
  const targets = [current, ...earlier, ...apps.all].filter(
    (each) => has(each.name) || (apps.wanted.includes(each) && isShell(each)),
  );
  const lacking = targets.filter(
    (target) => !statIfThere(target.file) && !isShell(target) && isAppSetUp(target, draft),
  );
  const outputs = outputIdsByPath(plan, profile === built ? undefined : loadBuiltPlan(root));
  const places = outputIdsByRealPath(root, outputs);
  const checked = targets.filter((target) => target.app && wanted(target) && !fileWrittenByOutput(target, places));
  const leads = shellsToLead(root, checked);
  const canStore = canStoreChoices(root, choice.accepted.length + choice.refused.length + leads.length > 0);
  const mayGet = (target: SetupTarget): boolean => canStore && checked.includes(target);
  const hasShell = apps.shells.some((name) => isShellAvailable(name));
  const designs = planDesigns(root, targets, choice, { session, draft, mayGet, hasShell });
  problems.push(...designs.problems);
  const mayAdd = (name: string): boolean => canStore && isSelected(name);
  const desktop = await planDesktop(root, {
    hyprland,
    session,
    plan,
    apps: apps.themed,
    designs,
    skipped,
    mayAdd,
    hasShell,
  });
  const service = options.systemd || asked.includes(SYSTEMD_TARGET_NAME);
  const planned = [
    ...targets.flatMap(
      (target) => designs.steps.get(target.name) ?? stepsExceptOutputFiles(target, draft, wanted(target), places),
    ),
    ...(service || has(SYSTEMD_TARGET_NAME) ? serviceSteps(root, service) : []),
  ];
  // Do not ask the user to edit an include that works, just because it would not work in another home.
  const steps = planned.map(manualIfReadOnly).filter(({ kind, faults }) => kind !== "manual" || faults?.length !== 0);
  const findConflicts = (planned: boolean): Problem[] => {
    const texts = planned ? draft : new FilesAfterEdits();
    // `draft` does not know of renamed files.
    const known = checked.filter(({ name }) => !planned || !designs.steps.has(name));
    const inFiles = known.flatMap((target) => overriddenColorWarnings(target, texts));
    return uniqueProblems([...inFiles, ...sessionProblems(checked, current, texts)]);
  };
  const leftAlone = [...describeSkippedApps(targets.filter(wanted), places), ...apps.leftToShell];
  const found = { root, hyprland, targets, steps, problems, skipped, desktop, leads, lacking, outputs, leftAlone };
  return { ...found, built: built !== undefined, findConflicts };
}

/** A choice that cannot be stored in runtime.toml is not made. That is an error if it `isNeeded`. */
function canStoreChoices(root: string, isNeeded: boolean): boolean {
  const unwritable: Problem[] = [];
  catchProblems(unwritable, () => failIfNotWritable(root));
  if (unwritable.length > 0 && isNeeded) throw new Failure(unwritable);
  return unwritable.length === 0;
}

/** Returns the theme's active_session.lua. Before any build, it renders the user's only profile, if any. */
async function sessionOf(files: Root, given: Plan | undefined, built: string | undefined): Promise<string | undefined> {
  const written = given?.data.profile === built && built && readIfThere(liveConfigFile(files.path, "lua"));
  if (written) return written;
  const [only, more] = files.profiles().filter((name) => files.isOwn(`profiles/${name}.toml`));
  const plan = given ?? (only && !more ? tryLoadPlan(files, only) : undefined);
  return plan && (await renderPreview(plan, {}).catch(() => undefined))?.lua;
}

/** Only one setup or undo runs at a time, across all roots. */
export function withSetupLock<T>(work: () => Promise<T>): Promise<T> {
  return withLock(join(runtimeFolder(), "setup.lock"), work);
}

/** This changes only files. Call `reloadAfterSetup` afterwards. */
export function applySetup(plan: FullSetupPlan): Promise<SetupResult> {
  const { root, targets, steps, lacking, desktop, leads } = plan;
  const { designs } = desktop;
  return withSetupLock(async () => {
    // An app is listed only while its files are ready for the design, so that the next setup can finish after a kill.
    await editSetupLists(root, {
      skip: () => plan.skipped,
      design: (names) => names.filter((name) => !designs.removed.includes(name)),
      no_design: () => designs.declined,
      start: (names) => names.filter((name) => !desktop.dropped.includes(name)),
    });
    migrateOldRecords(root, plan.outputs);
    cleanUpKilledMoves(targets);
    const edited = targets.filter(({ name }) => steps.some((step) => step.name === name));
    for (const target of [...lacking, ...edited]) writePlaceholderFiles(root, target);
    for (const { app } of edited) if (app && !app.builtIn) saveAppFolder(app);
    const outcomes: StepOutcome[] = [];
    for (const step of steps) {
      // A config must not refer to a symlink or a copy that could not be created.
      const failure = earlierFailureOfApp(outcomes, step);
      if (failure) outcomes.push({ step, failure });
      else outcomes.push(step.kind === "run" ? await runStep(step) : applySetupStep(root, step));
    }
    const hasSucceeded = (name: string): boolean =>
      !outcomes.some(({ step, failure }) => failure && step.name === name);
    const succeeded = targets.filter(({ name }) => hasSucceeded(name));
    withRecordLock(() => recordAsSetUp(root, succeeded));
    const added = designs.added.filter(hasSucceeded);
    // A setting that is left for the user to change does not keep a shell from being listed.
    const shells = leads.filter((name) => !earlierFailureOfApp(outcomes, { name }));
    await editSetupLists(root, {
      lead: (names) => [...names, ...shells],
      design: (names) => [...names, ...added],
      start: (names) => [...names, ...desktop.started],
    });
    return { outcomes, undone: false, added, removed: designs.removed, started: desktop.started, shells };
  });
}

/** Records that these apps now read this root, even if another root or another machine set them up. */
function recordAsSetUp(root: string, targets: readonly SetupTarget[]): void {
  for (const change of readChangeEntries())
    if (!change.holdsOutput && belongsToAnotherRoot(change, root) && targets.some(({ name }) => name === change.app))
      saveChangeEntry({ ...change, root });
  for (const target of targets)
    for (const config of target.configs.filter((path) => followLinks(path) !== path && isWritable(path)))
      if (scanIncludes(target, config, new FilesAfterEdits()).mentions.some(({ right }) => right))
        recordExistingInclude(root, target.name, config);
}

const isWritable = (path: string): boolean => ((statIfThere(path)?.mode ?? 0) & 0o200) !== 0;

export async function reloadAfterSetup(
  { root, hyprland, targets }: BaseSetupPlan,
  { outcomes, undone, added, removed, started, shells }: SetupResult,
): Promise<AppReloadResult> {
  const changed = (name: string): boolean => outcomes.some(({ step, failure }) => step.name === name && !failure);
  if (changed(HYPRLAND_TARGET_NAME)) await reloadHyprlandIfNeeded(hyprland);
  if (changed(SYSTEMD_TARGET_NAME)) await reloadSystemdUnits();
  const restored = outcomes.flatMap(({ step, failure }) => (step.kind === "restore" && !failure ? step.path : []));
  const edited = targets.filter(({ name }) => changed(name) || [...added, ...removed, ...shells].includes(name));
  const hasNewShell = !undone && shells.length > 0;
  // The shell may have written its colours to the open terminals.
  const isTerminal = (target: SetupTarget): boolean =>
    !!target.app?.reload?.terminals && !changed(target.name) && isAppSetUp(target);
  if (hasNewShell) edited.push(...appTargets(root).filter(isTerminal));
  const [reloads, failures] = await Promise.all([reloadApps(root, edited, undone), runReloadCommands(root, restored)]);
  if (hasNewShell) await showWallpaperAgain(root);
  const start = await startListedPrograms(root, hyprland, started);
  const stale = edited.filter(({ name, app }) => app?.keepsOldRules && removed.includes(name)).map(({ name }) => name);
  return {
    ...reloads,
    toRestart: [...reloads.toRestart, ...reloads.reloaded.filter((name) => stale.includes(name))],
    failures: [...reloads.failures, ...failures, ...start.failures],
    advice: [...(start.started.length > 0 ? [`Started: ${start.started.join(", ")}.`] : []), ...reloads.advice],
  };
}
