// Wayle draws through awww or swww, which say what is shown. A picture goes through Wayle, so that it keeps its
// transition, makes its colours from that picture, and does not draw an older one again.

import { withoutKeys } from "../../../runtime/base/object-helpers.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { commandLine } from "../../../runtime/system/processes.ts";
import { runWithArguments } from "../../../runtime/system/shell-commands.ts";
import { readProgramNotes, writeProgramNotes } from "../../../runtime/system/wallpaper/program-notes.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { queryStillPictures } from "../../../runtime/system/wallpaper/query-current.ts";
import { runningTools, wallpaperProcesses } from "../../../runtime/system/wallpaper/running-tools.ts";
import { cachedScaling, namespaceFlag } from "../../../runtime/system/wallpaper/swww-daemon.ts";
import { isEngineEnabled } from "./engine-setting.ts";

export const title = "Wayle";
export const processNames = ["wayle"];

/** Its command offers `tile`, but its service rejects that. */
const FITS = { cover: "fill", contain: "fit", stretch: "stretch", center: "center", tile: undefined };
const FITS_BY_RESIZE: Record<string, string> = { fit: "fit", stretch: "stretch", no: "center" };

export function drawingTool(): "awww" | "swww" {
  return findProgram("awww") ? "awww" : "swww";
}

export function isOwnProcess(pid: number): boolean {
  return commandLine(pid).at(-1) === "shell";
}

/** The engine is on by default, even for a user who has another tool. */
export function drawsWallpaper(): boolean {
  const tool = drawingTool();
  if (!findProgram(tool) || !findProgram("wayle") || !isEngineEnabled()) return false;
  const others = wallpaperProcesses().filter(({ name }) => name !== "wayle");
  const daemons = runningTools(others).flatMap((each) => (each.tool === tool ? each.pid : []));
  // Wayle starts the daemon itself, and cannot reach one that has a name.
  return daemons.length > 0 ? namespaceFlag(daemons) === "" : others.length === 0;
}

/** `shown` differs from Wayle's `current` fit if the picture on the screen was set with the tool itself. */
async function readFit(monitor: string): Promise<{ current?: string; shown?: string }> {
  const info = await runWithArguments(["wayle", "wallpaper", "info", "--monitor", monitor]);
  if (info.failure !== undefined) return {};
  const current = /^Fit Mode: +(\w+)$/m.exec(info.output)?.[1]?.toLowerCase();
  const picture = /^Current: +\(none\)$/m.test(info.output) && (await queryStillPictures()).get(monitor);
  const { resize = "" } = picture ? cachedScaling(drawingTool(), monitor, picture) : {};
  return { current, shown: FITS_BY_RESIZE[resize] ?? current };
}

/**
 * Returns the fit to send for each monitor. Wayle keeps a fit, so the user's own is noted and sent again later. It
 * draws the old picture once more for each fit that it gets, so one that it has already is left out.
 */
async function fitsToSend(
  monitors: readonly string[],
  wanted: string | undefined,
  theirs: Record<string, string>,
): Promise<Array<string | undefined>> {
  const fitFor = async (monitor: string): Promise<string | undefined> => {
    const { current, shown } = await readFit(monitor);
    if (wanted && shown) theirs[monitor] ??= shown;
    const fit = wanted ?? theirs[monitor] ?? shown;
    return fit === current ? undefined : fit;
  };
  return Promise.all(monitors.map(fitFor));
}

export async function setWallpapers({ all, byMonitor, fit, pid }: ProgramRequest): Promise<string | undefined> {
  const [wanted, theirs] = [fit && FITS[fit], readProgramNotes("wayle", pid)];
  const monitors = byMonitor.map(([monitor]) => monitor);
  const fits = monitors.length > 0 ? await fitsToSend(monitors, wanted, theirs) : [wanted];
  writeProgramNotes("wayle", pid, theirs);
  const calls = all && new Set(fits).size === 1 ? [["", all] as const] : byMonitor;
  for (const [at, [monitor, file]] of calls.entries()) {
    const flags = [...(monitor ? ["--monitor", monitor] : []), ...(fits[at] ? ["--fit", fits[at]] : [])];
    const { failure } = await runWithArguments(["wayle", "wallpaper", "set", file, ...flags]);
    if (failure) return failure;
  }
  if (!wanted) writeProgramNotes("wayle", pid, withoutKeys(theirs, monitors));
  return undefined;
}
