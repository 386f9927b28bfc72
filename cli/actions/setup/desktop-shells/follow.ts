// `follow`: lets a desktop shell lead, or ends that. Both are an undo and a setup of only some apps.

import { error, Failure, fail, isError, type Problem } from "../../../../runtime/base/problem.ts";
import type { ApplySettingsResult } from "../../../../runtime/daemon/control-protocol.ts";
import {
  designedApps,
  followedShell,
  ledShells,
  readSetupList,
  skippedApps,
} from "../../../../runtime/settings/runtime-toml.ts";
import { editSetupLists, failIfNotWritable } from "../../../../runtime/settings/write-runtime-toml.ts";
import { loadShell, shellNames, shellProcess } from "../../../../runtime/system/desktop-shells/shells.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import { appTargets, isAppPresent } from "../apps-and-configs.ts";
import { isAppSetUp } from "../plan-includes.ts";
import { showWallpaperAgain } from "../reload-apps.ts";
import { applySetup, type BaseSetupPlan, planSetup, type SetupOptions, type SetupResult } from "../setup.ts";
import type { SetupTarget } from "../setup-target.ts";
import { applyUndo, planUndo } from "../undo/undo.ts";
import { appsLeftToShell, isShell } from "./plan-shells.ts";
import { appsThemedByBoth } from "./shared-apps.ts";

/** Called after each undo and setup. It must call `reloadAfterSetup`. */
type AfterSteps = (plan: BaseSetupPlan, result: SetupResult) => Promise<void>;

export interface FollowResult {
  name: string;
  title: string;
  /** The apps that hypricer has stopped theming. */
  left: string[];
  /** The apps that it themes again. */
  resumed: string[];
  /** Why others are not set up again. */
  problems: Problem[];
  /** Undefined if no daemon is running. */
  applied?: ApplySettingsResult;
}

async function undoApps(root: string, only: string[], after: AfterSteps): Promise<void> {
  if (only.length === 0) return;
  const plan = await planUndo(root, { only });
  if (plan.problems.some(isError)) throw new Failure(plan.problems);
  const result = await applyUndo(plan, { keepsResume: true });
  await after(plan, result);
  if (result.outcomes.some(({ failure }) => failure))
    fail("follow-not-changed", "Not all files could be changed.", "Fix the problems above, and run this again.");
}

/** The apps are listed first, so that none is forgotten if the undo fails or is killed. */
async function suspendApps(root: string, apps: string[], after: AfterSteps): Promise<void> {
  const designed = designedApps(root).filter((app) => apps.includes(app));
  await editSetupLists(root, {
    resume: (names) => [...names, ...apps],
    resume_design: (names) => [...names, ...designed],
  });
  await undoApps(root, apps, after);
}

async function setUpApps(root: string, options: SetupOptions, after: AfterSteps): Promise<Problem[]> {
  if (!options.only?.length) return [];
  const plan = await planSetup(root, options);
  await after(plan, await applySetup(plan));
  return plan.problems;
}

/** An app stays listed until it is set up again, is skipped, or has been uninstalled. */
async function resumeApps(
  root: string,
  isDue: (app: string) => boolean,
  after: AfterSteps,
): Promise<Pick<FollowResult, "resumed" | "problems">> {
  const listed = readSetupList(root, "resume").filter(isDue);
  const isWanted = (target: SetupTarget): boolean =>
    listed.includes(target.name) && !skippedApps(root).includes(target.name) && isAppPresent(target);
  const targets = appTargets(root).filter(isWanted);
  const only = targets.map(({ name }) => name);
  const design = readSetupList(root, "resume_design").filter((app) => only.includes(app));
  const problems = await setUpApps(root, { only, design }, after);
  const isSetUp = (target: SetupTarget): boolean =>
    isShell(target) ? ledShells(root).includes(target.name) : isAppSetUp(target);
  const resumed = targets.filter(isSetUp).map(({ name }) => name);
  const failed = only.filter((app) => !resumed.includes(app));
  const remaining = (names: string[]): string[] => names.filter((app) => !listed.includes(app) || failed.includes(app));
  await editSetupLists(root, { resume: remaining, resume_design: remaining });
  const message = `These are not set up again: ${failed.join(", ")}.`;
  if (failed.length > 0)
    problems.push(error("apps-not-resumed", message, "Fix what keeps them from it, and run this again."));
  return { resumed, problems };
}

export async function startFollowing(root: string, name: string, after: AfterSteps): Promise<FollowResult> {
  const { title } = loadShell(name);
  const target = appTargets(root).find((each) => each.name === name);
  if (!target || !(isAppPresent(target) || shellProcess(name) || setupCodeOf(name).whyOnlyFollowed?.()))
    fail("app-not-found", `${title} is not installed, and has no config.`);
  failIfNotWritable(root);
  const followed = followedShell(root);
  if (followed && followed !== name) await undoApps(root, [followed], after);
  // The shell first gets its own settings back, because they say which apps it themes.
  if (followed !== name && (ledShells(root).includes(name) || isAppSetUp(target)))
    await suspendApps(root, [name], after);
  const left = appsThemedByBoth(root, name);
  // Once it is followed, the shell may get its wallpaper back, and then write these apps' configs.
  await suspendApps(root, left, after);
  await editSetupLists(root, { follow: () => [name] });
  await setUpApps(root, { only: [name] }, after);
  const theirs = appsLeftToShell(root);
  const resuming = await resumeApps(root, (app) => !isShell({ name: app }) && !theirs.includes(app), after);
  return { name, title, left, ...resuming, applied: await showWallpaperAgain(root) };
}

/** Sets up again what `startFollowing` has undone. If no shell is followed, the result has no name. */
export async function stopFollowing(root: string, after: AfterSteps): Promise<FollowResult> {
  const name = followedShell(root) ?? "";
  await undoApps(root, name ? [name] : [], after);
  const resuming = await resumeApps(root, () => true, after);
  const applied = name ? await showWallpaperAgain(root) : undefined;
  return { name, title: name && loadShell(name).title, left: [], ...resuming, applied };
}

/** After an undo of some apps, the shells that hypricer leads theme those apps again. */
export async function returnAppsToShells(root: string, after: AfterSteps): Promise<void> {
  const only = ledShells(root).filter(
    (name) => shellNames().includes(name) && !skippedApps(root).includes(name) && loadShell(name).hasOurColors(root),
  );
  await setUpApps(root, { only }, after);
}
