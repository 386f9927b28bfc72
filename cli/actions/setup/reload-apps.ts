// Makes the apps whose configs have changed reload them.

import { reloadMethodOf } from "../../../codegen/load/apps.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { type Problem, WRITE_FAILED } from "../../../runtime/base/problem.ts";
import type { ApplySettingsResult, Status } from "../../../runtime/daemon/control-protocol.ts";
import { processesReadingFile, processUsesOurHome, reloadApp } from "../../../runtime/outputs/apps/reload.ts";
import type { AppUpdater } from "../../../runtime/outputs/apps/updater-types.ts";
import { loadAppCode } from "../../../runtime/system/app-code.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { shellNames } from "../../../runtime/system/desktop-shells/shells.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { type RunningHyprland, sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { findUserProcesses } from "../../../runtime/system/processes.ts";
import { runCommand } from "../../../runtime/system/shell-commands.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { daemonNeedsRebuild } from "../built-profile.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { setupCodeOf } from "./app-setup-code.ts";
import { remainingUserTasks } from "./palette-override-warnings.ts";
import type { SetupTarget } from "./setup-target.ts";

export interface AppReloadResult {
  reloaded: string[];
  /** The apps that keep their old colours until they are restarted. */
  toRestart: string[];
  failures: string[];
  /** The files that the daemon could not write for these apps. */
  unwritten: Problem[];
  /** What is left for the user to do. */
  advice: string[];
}

export async function reloadApps(root: string, targets: SetupTarget[], undone: boolean): Promise<AppReloadResult> {
  // The daemon's files, settings and watches depend on what is set up.
  const asking = targets.length > 0 ? askDaemonIfRunning<Status>(root, { command: "apps" }) : undefined;
  const status = await asking?.catch(() => undefined);
  const unwritten = status?.problems.filter((problem) => problem.code === WRITE_FAILED) ?? [];
  const advice = undone ? [] : remainingUserTasks(targets);
  if (!undone && status && targets.some(({ app }) => app?.builtIn === false) && daemonNeedsRebuild(root, status))
    advice.push("Run `hypricer build`, so that the daemon writes the files of your own apps as they are now.");
  const result: AppReloadResult = { reloaded: [], toRestart: [], failures: [], unwritten, advice };
  await Promise.all(targets.map(({ name }) => setupCodeOf(name)[undone ? "afterUndo" : "afterSetup"]?.()));
  const reloadOne = async ({ name, app, file }: SetupTarget): Promise<unknown> => {
    const how = app && reloadMethodOf(app);
    const reloading = { root: statIfThere(root) ? root : "/", file, undone };
    const programs = [app?.program ?? []].flat();
    const isRunning = how?.process
      ? (await processesReadingFile(how, reloading)) !== undefined
      : programs.length === 0 || findUserProcesses(programs).some(({ pid }) => processUsesOurHome(pid));
    const hasUpdate = loadAppCode<AppUpdater>(`${name}/update`)?.update !== undefined;
    const isUpdated = app?.gsettings
      ? recordIfOwnedByRoot(name, root)?.heeded
      : hasUpdate && !how && !app?.restartAfter;
    if (!app || app.watches || isUpdated || !isRunning || shellNames().includes(name)) return;
    if (!how || app.restartAfter?.includes(undone ? "undo" : "setup")) return result.toRestart.push(name);
    const { terminals, spacing = 0 } = how;
    const askingPalette =
      terminals && !undone ? askDaemonIfRunning<StringMap>(root, { command: "palette", app: name }) : undefined;
    const palette = await askingPalette?.catch(() => undefined);
    // The daemon may have reloaded it just now.
    await Bun.sleep(Math.min(Math.max((statIfThere(file)?.mtimeMs ?? 0) + spacing - Date.now(), 0), spacing));
    // The config itself has changed, so do a full reload even if the app watches our file.
    const failure = await reloadApp({ ...how, watched: undefined }, { ...reloading, palette });
    if (failure) return result.failures.push(`${name}: ${failure}.`);
    // A terminal can only go back to the colours that it started with.
    return (terminals && !palette?.text ? result.toRestart : result.reloaded).push(name);
  };
  await Promise.all(targets.map(reloadOne));
  return result;
}

/** The daemon may have a shell to wait for. */
const WALLPAPER_MS = 40_000;

export function showWallpaperAgain(root: string): Promise<ApplySettingsResult | undefined> {
  return askDaemonIfRunning(root, { command: "apply", wallpaper: true }, WALLPAPER_MS);
}

/** Hyprland reloads by itself when its config changes, so this is needed only if autoreload is disabled. */
export async function reloadHyprlandIfNeeded(hyprland: RunningHyprland | undefined): Promise<void> {
  if (!hyprland) return;
  const reply = await sendHyprlandRequest(hyprland, "getoption misc:disable_autoreload").catch(() => "");
  if (/^(?:int: 1|bool: true)/.test(reply)) await sendHyprlandRequest(hyprland, "reload", 20_000).catch(() => "");
}

export function hasSystemd(): boolean {
  return findProgram("systemctl") !== undefined;
}

export async function reloadSystemdUnits(): Promise<void> {
  if (hasSystemd()) await runCommand("systemctl --user daemon-reload", 10_000);
}
