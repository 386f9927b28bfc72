// DankMaterialShell has one picture, or in its per-monitor mode one for each monitor. It saves them with its session.

import { rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { statIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { asTable, getNested } from "../../../runtime/base/object-helpers.ts";
import { stateHome } from "../../../runtime/base/paths.ts";
import { QUICKSHELL_PROGRAMS, quickshellConfigOf } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { commandLine, readProcStatFields } from "../../../runtime/system/processes.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { call } from "./call.ts";
import { readSession, readSettings, sessionFile } from "./files.ts";

export const title = "DankMaterialShell";
export const processNames = QUICKSHELL_PROGRAMS;

/** It exists while the per-monitor mode is on only because of hypricer. */
const perMonitorMarker = (): string => join(stateHome(), "hypricer/dms-per-monitor");

/** `dms run` may start the shell from any folder. */
export function isOwnProcess(pid: number): boolean {
  const config = quickshellConfigOf(pid);
  if (/(?:^|\/)(?:dms|DankMaterialShell)(?:\/quickshell)?$/.test(config)) return true;
  const [parent = ""] = config ? commandLine(Number(readProcStatFields(pid)?.[1])) : [];
  return /(?:^|\/)dms$/.test(parent);
}

export function drawsWallpaper(): boolean {
  const screens = getNested(readSettings(), ["screenPreferences", "wallpaper"]);
  return !Array.isArray(screens) || screens.length > 0;
}

export function wallpaperFiles(): string[] {
  return [sessionFile()];
}

/** A wallpaper may also be a plain colour, which is left out. */
export function readWallpapers(): Map<string, string> {
  const { wallpaperPath, perMonitorWallpaper, monitorWallpapers } = readSession();
  const entries = Object.entries({ "": wallpaperPath, ...(perMonitorWallpaper ? asTable(monitorWallpapers) : {}) });
  return new Map(
    entries.filter((each): each is [string, string] => typeof each[1] === "string" && isAbsolute(each[1])),
  );
}

async function setForAll(pid: number | undefined, file: string, clearFirst: boolean): Promise<string | undefined> {
  const failure =
    (clearFirst ? await call(pid, "wallpaper", "clear") : undefined) ?? (await call(pid, "wallpaper", "set", file));
  if (!failure) rmSync(perMonitorMarker(), { force: true });
  return failure;
}

/** In the per-monitor mode the shell refuses `set`. `setFor` turns that mode on, and `clear` turns it off. */
export async function setWallpapers({ all, byMonitor, pid }: ProgramRequest): Promise<string | undefined> {
  const { wallpaperPath, perMonitorWallpaper, monitorWallpapers } = readSession();
  if (all && !perMonitorWallpaper) return setForAll(pid, all, false);
  const saved = asTable(monitorWallpapers);
  // `clear` also forgets the pictures of monitors that are not connected.
  const coversSaved = Object.keys(saved).every((name) => byMonitor.some(([monitor]) => monitor === name));
  const isBackToOne = byMonitor.length > 0 && byMonitor.every(([, file]) => file === wallpaperPath);
  const single = all ?? (isBackToOne ? String(wallpaperPath) : undefined);
  if (single && coversSaved && statIfThere(perMonitorMarker())) return setForAll(pid, single, true);
  if (byMonitor.length === 0) return "needs the names of the monitors, and Hyprland has not given them";
  for (const [monitor, file] of byMonitor) {
    if (perMonitorWallpaper && saved[monitor] === file) continue;
    const failure = await call(pid, "wallpaper", "setFor", monitor, file);
    if (failure) return failure;
    if (!perMonitorWallpaper) writeAtomically(perMonitorMarker(), "");
  }
  return undefined;
}
