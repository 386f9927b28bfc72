// `setup --undo`. If it is interrupted after any step, running it again finishes the job.

import { dirname, join } from "node:path";
import { allApps } from "../../../../codegen/load/apps.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../../runtime/base/problem.ts";
import { cleanUpKilledWrite } from "../../../../runtime/base/write-user-file.ts";
import { findRunningDaemon } from "../../../../runtime/daemon/find-running-daemon.ts";
import { FilesAfterEdits, findLineNamingFile } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import {
  designedApps,
  followedShell,
  RUNTIME_TOML,
  readSetupList,
  shellsInUse,
} from "../../../../runtime/settings/runtime-toml.ts";
import { editSetupLists } from "../../../../runtime/settings/write-runtime-toml.ts";
import {
  belongsToAnotherRoot,
  type ChangeEntry,
  readChangeEntries,
  saveChangeEntry,
  tidyRecordFolder,
  withRecordLock,
} from "../../../../runtime/system/changes/changed-files-record.ts";
import { findHyprland } from "../../../../runtime/system/hyprland/find-and-query.ts";
import { stopDaemon } from "../../daemon/start-stop.ts";
import { applyUndoStep, runStep } from "../apply-step.ts";
import { appTargets, HYPRLAND_TARGET_NAME, hyprlandTargets } from "../apps-and-configs.ts";
import { cleanUpKilledMoves } from "../designs/design-configs.ts";
import { stepsFromDesign, stillAsideProblems } from "../designs/plan-designs.ts";
import { restoreDesktopSettings } from "../extra-steps/back-up-gsettings.ts";
import { RecordedChanges } from "../look-up-recorded-changes.ts";
import { finishMigration, migrateOldRecords, previewMigratedChanges } from "../migrate-old-records.ts";
import { deleteSavedAppFolder, savedApps } from "../saved-app-folders.ts";
import { type AppFilterOptions, type AppSelection, AUTOSTART_TARGET_NAME, selectApps } from "../select-apps.ts";
import { type BaseSetupPlan, type SetupResult, withSetupLock } from "../setup.ts";
import {
  earlierFailureOfApp,
  manualEditStep,
  manualIfReadOnly,
  type SetupStep,
  type StepOutcome,
} from "../step-types.ts";
import { SYSTEMD_TARGET_NAME, serviceUndoSteps } from "../systemd-service.ts";
import { loadBuiltPlan, loadUserPlans, outputIdsByPath } from "../track-output-files.ts";
import {
  deleteChangeAndBackups,
  deleteRestoredBackups,
  type KeptBackup,
  removeEmptyParentFolders,
} from "./delete-records-and-backups.ts";
import type { StillIncludedFile } from "./find-still-included-files.ts";
import { addLeftoverFileSteps, planAppUndoSteps } from "./plan-include-removal.ts";
import { planOutputUndoSteps } from "./restore-output-files.ts";

export interface UndoPlan extends BaseSetupPlan {
  chosen: AppSelection;
  stopsDaemon: boolean;
  /** What stops using the design, and the programs that are no longer started at login, and the shells that are let go. */
  unlisted: { design: string[]; start: string[]; shells: string[] };
  stillNeeded: StillIncludedFile[];
  /** The outputs of every profile, by path. They identify the backups that an earlier release left. */
  outputs: Map<string, string>;
}

export interface UndoResult extends SetupResult {
  /** Whether a running daemon was stopped. */
  stopped: boolean;
  stillNeeded: StillIncludedFile[];
  /** A daemon is still running. */
  isRunning: boolean;
  keptBackups: KeptBackup[];
}

/** Outputs belong to no app, so they are not undone with `--only`. */
const undoesOutputs = ({ asked }: AppSelection): boolean => asked.length === 0;

const ofRoot = (changes: readonly ChangeEntry[], root: string): ChangeEntry[] =>
  changes.filter((change) => !belongsToAnotherRoot(change, root));

function appSteps({ root, targets, chosen }: UndoPlan, recorded: RecordedChanges, draft: FilesAfterEdits): SetupStep[] {
  const service = chosen.has(SYSTEMD_TARGET_NAME)
    ? addLeftoverFileSteps(root, SYSTEMD_TARGET_NAME, serviceUndoSteps(root), recorded)
    : [];
  const steps = targets.flatMap((target) => planAppUndoSteps(target, draft, recorded));
  return [...steps, ...service].map(manualIfReadOnly);
}

/** These come before an app's other steps, because the files that come back may have our include. */
function designSteps({ root, targets }: UndoPlan, recorded: RecordedChanges, draft: FilesAfterEdits): SetupStep[] {
  return targets
    .filter(({ name }) => !recorded.ofApp(name).some((change) => belongsToAnotherRoot(change, root)))
    .flatMap((target) => stepsFromDesign(target, draft, false));
}

/** Apps that another root has set up are not undone. That is an error with `--only`, and otherwise a warning. */
function otherRootProblems(root: string, { changes }: RecordedChanges, { has, asked }: AppSelection): Problem[] {
  const foreign = changes.filter((change) => change.app && has(change.app) && belongsToAnotherRoot(change, root));
  return [...Map.groupBy(foreign, (change) => shortenHome(change.root))].map(([other, ofOther]) =>
    (asked.length > 0 ? error : warning)(
      "set-up-by-another-root",
      `The root ${other} has set up these apps, so they are left alone: ${[...new Set(ofOther.map(({ app }) => app))].join(", ")}.`,
      `To undo them, run \`hypricer setup --undo --root ${other}\`.`,
    ),
  );
}

/** The plan's steps are only for display. `applyUndo` works them out again as it goes. */
export async function planUndo(path: string, choice: AppFilterOptions): Promise<UndoPlan> {
  const root = new Root(path).path;
  const apps = { ...allApps(new Root(root)), ...savedApps(root) };
  const chosen = selectApps(root, apps, choice, { undo: true });
  const hyprland = await findHyprland();
  const outputs = outputIdsByPath(loadBuiltPlan(root), ...loadUserPlans(root));
  const recorded = new RecordedChanges(previewMigratedChanges(root, outputs));
  const earlier = recorded.ofApp(HYPRLAND_TARGET_NAME).flatMap(({ via, isLink }) => (isLink ? [] : via));
  const targets = [...hyprlandTargets(root, hyprland, earlier), ...appTargets(root, apps)].filter(({ name }) =>
    chosen.has(name),
  );
  const draft = new FilesAfterEdits();
  const changes = undoesOutputs(chosen) ? ofRoot(recorded.changes, root) : [];
  const [restores, stillNeeded] = planOutputUndoSteps(root, changes, draft);
  const stopsDaemon = changes.some(({ output }) => output) && findRunningDaemon(root) !== undefined;
  const problems = otherRootProblems(root, recorded, chosen);
  const isChosen = (name: string): boolean => chosen.has(chosen.asked.includes(name) ? name : AUTOSTART_TARGET_NAME);
  const unlisted = {
    design: designedApps(root).filter(chosen.has),
    start: readSetupList(root, "start").filter(isChosen),
    shells: shellsInUse(root).filter(chosen.has),
  };
  const plan: UndoPlan = {
    root,
    hyprland,
    targets,
    steps: [],
    problems,
    chosen,
    outputs,
    stopsDaemon,
    stillNeeded,
    unlisted,
  };
  const ofDesigns = designSteps(plan, recorded, draft);
  problems.push(...targets.flatMap((target) => stillAsideProblems(target, ofDesigns)));
  // What is left to do in a renamed or deleted file is known only after that step.
  const later = appSteps(plan, recorded, draft).filter(({ path }) => !ofDesigns.some((step) => step.path === path));
  return { ...plan, steps: [...restores, ...ofDesigns, ...later] };
}

/** `follow` passes `keepsResume`, because it sets these apps up again later. */
export function applyUndo(plan: UndoPlan, { keepsResume = false } = {}): Promise<UndoResult> {
  const { root, chosen, outputs } = plan;
  return withSetupLock(async () => {
    const hasOutputs =
      undoesOutputs(chosen) && ofRoot(previewMigratedChanges(root, outputs), root).some(({ output }) => output);
    // A running daemon would write its outputs again.
    const stopped = hasOutputs && (await stopDaemon(root));
    migrateOldRecords(root, outputs);
    if (hasOutputs) finishMigration(root);
    withRecordLock(() => ofRoot(readChangeEntries(), root).map(({ path }) => cleanUpKilledWrite(path)));
    cleanUpKilledMoves(plan.targets);

    // Outputs come first, because a restored file may contain one of our includes.
    const [restores, stillNeeded] = undoesOutputs(chosen)
      ? planOutputUndoSteps(root, ofRoot(readChangeEntries(), root), new FilesAfterEdits())
      : [[], []];
    const outcomes = restores.map((step) => applyUndoStep(root, step));
    if (undoesOutputs(chosen))
      withRecordLock(() => ofRoot(readChangeEntries(), root).map((change) => deleteRestoredBackups(change)));

    const { design: removed, start: notStarted, shells } = plan.unlisted;
    const withoutShells = (names: string[]): string[] => names.filter((name) => !shells.includes(name));
    const endsFollowing = shells.includes(followedShell(root) ?? "");
    const toResume = (names: string[]): string[] =>
      names.filter((name) => keepsResume || !(endsFollowing || chosen.has(name)));
    await editSetupLists(root, {
      design: (names) => names.filter((name) => !removed.includes(name)),
      start: (names) => names.filter((name) => !notStarted.includes(name)),
      lead: withoutShells,
      follow: withoutShells,
      resume: toResume,
      resume_design: toResume,
    }).catch(() => {
      const step = manualEditStep(RUNTIME_TOML, join(root, RUNTIME_TOML), "");
      outcomes.push({
        step,
        failure: "it cannot be written, so remove all keys but `skip` from its [setup] yourself",
      });
    });
    for (const planSteps of [designSteps, appSteps])
      for (const step of planSteps(plan, new RecordedChanges(readChangeEntries()), new FilesAfterEdits())) {
        // The symlinks and the GTK theme must stay as long as a config or a setting may refer to them.
        if (earlierFailureOfApp(outcomes, step)) continue;
        if (step.kind === "run") outcomes.push(await runStep(step));
        else outcomes.push(step.kind === "settings" ? await restoreDesktopSettings(step) : applyUndoStep(root, step));
      }
    const recorded = new RecordedChanges(readChangeEntries());
    const keptBackups = withRecordLock(() => finish(plan, outcomes, stillNeeded, recorded));
    const isRunning = findRunningDaemon(root) !== undefined;
    return {
      outcomes,
      undone: true,
      added: [],
      removed,
      started: [],
      shells,
      stopped,
      stillNeeded,
      keptBackups,
      isRunning,
    };
  });
}

function finish(
  { root, chosen, targets }: UndoPlan,
  outcomes: StepOutcome[],
  needed: StillIncludedFile[],
  recorded: RecordedChanges,
): KeptBackup[] {
  const failed = outcomes.flatMap(({ step, failure }) => (failure ? step : []));
  // These folders are kept, because they are the only sign that such an app is in use.
  const evidence = targets
    .filter(({ app }) => !app || app.library)
    .map(({ configs: [config = ""] }) => dirname(config));
  for (const { step, failure } of outcomes)
    if (step.kind === "delete" && !failure && !recorded.at(step.path)?.created)
      removeEmptyParentFolders(step.path, evidence);

  const kept = ofRoot(readChangeEntries(), root).flatMap((change) => {
    const { app, path, holdsOutput } = change;
    const isHeld = [...failed, ...needed].some((each) => recorded.at(each.path)?.path === path);
    if (holdsOutput && (!undoesOutputs(chosen) || isHeld)) return [];
    const isUndone = (name: string): boolean => chosen.has(name) && !failed.some((step) => step.name === name);
    const heir = app !== undefined && isUndone(app) && !holdsOutput && appStillNamedIn(root, change, isUndone);
    if (heir) saveChangeEntry({ ...change, app: heir });
    else if (app === undefined || isUndone(app)) return deleteChangeAndBackups(change);
    if (holdsOutput) saveChangeEntry({ ...change, output: undefined, holdsOutput: undefined, ours: [] });
    return [];
  });
  for (const name of Object.keys(savedApps(root)))
    if (chosen.has(name) && !failed.some((step) => step.name === name)) deleteSavedAppFolder(name);
  tidyRecordFolder();
  return kept;
}

/** Several apps may have a line in one config, such as .bashrc. Its entry and backups stay until the last one is undone. */
function appStillNamedIn(root: string, change: ChangeEntry, isUndone: (app: string) => boolean): string | undefined {
  const content = change.backups.length > 0 && !change.isLink ? readLatin1IfThere(change.path) : undefined;
  if (!content) return undefined;
  return appTargets(root).find((target) => !isUndone(target.name) && findLineNamingFile(target, content, false))?.name;
}
