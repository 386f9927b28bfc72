// `follow`: lets a desktop shell lead, or ends that. Both are an undo and a setup of only some apps.

import { fail, isError, type Problem } from "../../../../runtime/base/problem.ts";
import type { ApplySettingsResult } from "../../../../runtime/daemon/control-protocol.ts";
import {
  designedApps,
  followedShell,
  ledShells,
  readSetupList,
  skippedApps,
} from "../../../../runtime/settings/runtime-toml.ts";
import { editSetupLists, failIfNotWritable } from "../../../../runtime/settings/write-runtime-toml.ts";
import { loadShell, shellProcess } from "../../../../runtime/system/desktop-shells/shells.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import { appTargets, isAppPresent } from "../apps-and-configs.ts";
import { isAppSetUp } from "../plan-includes.ts";
import { showWallpaperAgain } from "../reload-apps.ts";
import { applySetup, type BaseSetupPlan, planSetup, type SetupOptions, type SetupResult } from "../setup.ts";
import { applyUndo, planUndo } from "../undo/undo.ts";
import { appsThemedByBoth } from "./shared-apps.ts";

/** Called after each undo and setup. It must call `reloadAfterSetup`. */
type AfterSteps = (plan: BaseSetupPlan, result: SetupResult) => Promise<void>;

export interface FollowResult {
  name: string;
  title: string;
  /** The apps that hypricer has stopped theming, or themes again. */
  apps: string[];
  /** Undefined if no daemon is running. */
  applied?: ApplySettingsResult;
}

async function undoApps(root: string, only: string[], after: AfterSteps): Promise<void> {
  if (only.length === 0) return;
  const plan = await planUndo(root, { only });
  failIfAnyError(plan.problems);
  const result = await applyUndo(plan);
  await after(plan, result);
  if (result.outcomes.some(({ failure }) => failure))
    fail("follow-not-changed", "Not all files could be changed.", "Fix the problems above, and run this again.");
}

async function setUpApps(root: string, options: SetupOptions, after: AfterSteps): Promise<void> {
  if (!options.only?.length) return;
  const plan = await planSetup(root, options);
  await after(plan, await applySetup(plan));
}

function failIfAnyError(problems: Problem[]): void {
  const found = problems.find(isError);
  if (found) fail(found.code, found.message, found.hint);
}

export async function startFollowing(root: string, name: string, after: AfterSteps): Promise<FollowResult> {
  const { title } = loadShell(name);
  const target = appTargets(root).find((each) => each.name === name);
  if (!target || !(isAppPresent(target) || shellProcess(name) || setupCodeOf(name).whyOnlyFollowed?.()))
    fail("app-not-found", `${title} is not installed, and has no config.`);
  failIfNotWritable(root);
  const followed = followedShell(root);
  if (followed !== name) await stopFollowing(root, after);
  const wasLed = followed !== name && (ledShells(root).includes(name) || isAppSetUp(target));
  // The shell first gets its own settings back, because they say which apps it themes.
  await undoApps(root, wasLed ? [name] : [], after);
  const apps = appsThemedByBoth(root, name);
  const designed = designedApps(root).filter((app) => apps.includes(app));
  // Once it is followed, the shell may get its wallpaper back, and then write these apps' configs.
  await undoApps(root, apps, after);
  await editSetupLists(root, {
    follow: () => [name],
    resume: (names) => [...names, ...(wasLed ? [name] : []), ...apps],
    resume_design: (names) => [...names, ...designed],
  });
  await setUpApps(root, { only: [name] }, after);
  return { name, title, apps, applied: await showWallpaperAgain(root) };
}

/** Sets up again what `startFollowing` has undone. Returns undefined if no shell is followed. */
export async function stopFollowing(root: string, after: AfterSteps): Promise<FollowResult | undefined> {
  const name = followedShell(root);
  if (!name) return undefined;
  const unskipped = (list: "resume" | "resume_design"): string[] =>
    readSetupList(root, list).filter((app) => !skippedApps(root).includes(app));
  const [only, design] = [unskipped("resume"), unskipped("resume_design")];
  await undoApps(root, [name], after);
  await setUpApps(root, { only, design }, after);
  return { name, title: loadShell(name).title, apps: only, applied: await showWallpaperAgain(root) };
}
