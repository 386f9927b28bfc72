// `setup --undo`. If it is interrupted after any step, running it again finishes the job.

import { dirname } from "node:path";
import { Root } from "../../../../codegen/load/root.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../../runtime/base/problem.ts";
import { clearDraft } from "../../../../runtime/base/user-files.ts";
import { daemonOf } from "../../../../runtime/daemon/record.ts";
import { Draft } from "../../../../runtime/outputs/apps/includes/survey.ts";
import {
  type Change,
  isOfAnotherRoot,
  readChanges,
  saveChange,
  tidyRecordFolder,
  withRecordLock,
} from "../../../../runtime/system/changes/record.ts";
import { findHyprland } from "../../../../runtime/system/hyprland/instance.ts";
import { stopDaemon } from "../../daemon/lifecycle.ts";
import { type Choice, type Chosen, choose } from "../choice.ts";
import { restoreSettings } from "../fittings/desktop.ts";
import { allChanges, finishMigration, migrate } from "../migration.ts";
import { Recorded } from "../recorded.ts";
import { builtPlan, outputPaths, ownPlans } from "../replaced.ts";
import { SYSTEMD, serviceUndoSteps } from "../service.ts";
import { type Done, type SetupPlan, withSetupLock } from "../setup.ts";
import { earlierFailure, feasible, type Outcome, type Step } from "../steps.ts";
import { takeBack } from "../take.ts";
import { appTargets, HYPRLAND, hyprlandTargets } from "../targets.ts";
import { undoSteps, withLeftovers } from "./apps.ts";
import { deleteRestoredBackups, forget, type KeptBackup, removeFoldersAbove } from "./forget.ts";
import { outputSteps } from "./outputs.ts";
import type { StillNeeded } from "./still-needed.ts";

export interface UndoPlan extends SetupPlan {
  chosen: Chosen;
  stopsDaemon: boolean;
  stillNeeded: StillNeeded[];
  /** The outputs of every profile, by path. They identify the backups that an earlier release left. */
  outputs: Map<string, string>;
}

export interface Undone extends Done {
  /** Whether a running daemon was stopped. */
  stopped: boolean;
  stillNeeded: StillNeeded[];
  /** A daemon is still running. */
  isRunning: boolean;
  keptBackups: KeptBackup[];
}

/** Outputs belong to no app, so they are not undone with `--only`. */
const undoesOutputs = ({ asked }: Chosen): boolean => asked.length === 0;

const ofRoot = (changes: readonly Change[], root: string): Change[] =>
  changes.filter((change) => !isOfAnotherRoot(change, root));

function appSteps({ root, targets, chosen }: UndoPlan, recorded: Recorded, draft: Draft): Step[] {
  const service = chosen.has(SYSTEMD) ? withLeftovers(root, SYSTEMD, serviceUndoSteps(root), recorded) : [];
  return [...targets.flatMap((target) => undoSteps(root, target, draft, recorded)), ...service].map(feasible);
}

/** Apps that another root has set up are not undone. That is an error with `--only`, and otherwise a warning. */
function otherRootProblems(root: string, { changes }: Recorded, { has, asked }: Chosen): Problem[] {
  const foreign = changes.filter((change) => change.app && has(change.app) && isOfAnotherRoot(change, root));
  return [...Map.groupBy(foreign, (change) => shortenHome(change.root))].map(([other, ofOther]) =>
    (asked.length > 0 ? error : warning)(
      "set-up-by-another-root",
      `The root ${other} has set up these apps, so they are left alone: ${[...new Set(ofOther.map(({ app }) => app))].join(", ")}.`,
      `To undo them, run \`hypricer setup --undo --root ${other}\`.`,
    ),
  );
}

/** The plan's steps are only for display. `applyUndo` works them out again as it goes. */
export async function planUndo(path: string, choice: Choice): Promise<UndoPlan> {
  const root = new Root(path).path;
  const chosen = choose(root, choice, true);
  const hyprland = await findHyprland();
  const outputs = outputPaths(builtPlan(root), ...ownPlans(root));
  const recorded = new Recorded(allChanges(root, outputs));
  const earlier = recorded.ofApp(HYPRLAND).flatMap(({ via, isLink }) => (isLink ? [] : via));
  const targets = [...hyprlandTargets(root, hyprland, earlier), ...appTargets(root)].filter(({ name }) =>
    chosen.has(name),
  );
  const draft = new Draft();
  const changes = undoesOutputs(chosen) ? ofRoot(recorded.changes, root) : [];
  const [restores, stillNeeded] = outputSteps(root, changes, draft);
  const stopsDaemon = changes.some(({ output }) => output) && daemonOf(root) !== undefined;
  const problems = otherRootProblems(root, recorded, chosen);
  const plan: UndoPlan = { root, hyprland, targets, steps: [], problems, chosen, outputs, stopsDaemon, stillNeeded };
  return { ...plan, steps: [...restores, ...appSteps(plan, recorded, draft)] };
}

export function applyUndo(plan: UndoPlan): Promise<Undone> {
  const { root, chosen, outputs } = plan;
  return withSetupLock(async () => {
    const hasOutputs = undoesOutputs(chosen) && ofRoot(allChanges(root, outputs), root).some(({ output }) => output);
    // A running daemon would write its outputs again.
    const stopped = hasOutputs && (await stopDaemon(root));
    migrate(root, outputs);
    if (hasOutputs) finishMigration(root);
    withRecordLock(() => ofRoot(readChanges(), root).map(({ path }) => clearDraft(path)));

    // Outputs come first, because a restored file may contain one of our includes.
    const [restores, stillNeeded] = undoesOutputs(chosen)
      ? outputSteps(root, ofRoot(readChanges(), root), new Draft())
      : [[], []];
    const outcomes = restores.map((step) => takeBack(root, step));
    if (undoesOutputs(chosen))
      withRecordLock(() => ofRoot(readChanges(), root).map((change) => deleteRestoredBackups(change)));

    const recorded = new Recorded(readChanges());
    for (const step of appSteps(plan, recorded, new Draft())) {
      // The symlinks and the GTK theme must stay as long as a config or a setting may refer to them.
      if (earlierFailure(outcomes, step)) continue;
      outcomes.push(step.kind === "settings" ? await restoreSettings(step) : takeBack(root, step));
    }
    const keptBackups = withRecordLock(() => finish(plan, outcomes, stillNeeded, recorded));
    return { outcomes, undone: true, stopped, stillNeeded, keptBackups, isRunning: daemonOf(root) !== undefined };
  });
}

function finish(plan: UndoPlan, outcomes: Outcome[], needed: StillNeeded[], recorded: Recorded): KeptBackup[] {
  const { root, chosen, targets } = plan;
  const failed = outcomes.flatMap(({ step, failure }) => (failure ? step : []));
  // These folders are kept, because they are the only sign that such an app is in use.
  const evidence = targets
    .filter(({ app }) => !app || app.library)
    .map(({ configs: [config = ""] }) => dirname(config));
  for (const { step, failure } of outcomes)
    if (step.kind === "delete" && !failure && !recorded.at(step.path)?.created) removeFoldersAbove(step.path, evidence);

  const kept = ofRoot(readChanges(), root).flatMap((change) => {
    const { app, path, holdsOutput } = change;
    const isHeld = [...failed, ...needed].some((each) => recorded.at(each.path)?.path === path);
    if (holdsOutput && (!undoesOutputs(chosen) || isHeld)) return [];
    if (app === undefined || (chosen.has(app) && !failed.some(({ name }) => name === app))) return forget(change);
    if (holdsOutput) saveChange({ ...change, output: undefined, holdsOutput: undefined, ours: [] });
    return [];
  });
  tidyRecordFolder();
  return kept;
}
