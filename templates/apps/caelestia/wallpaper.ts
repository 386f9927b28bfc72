// Caelestia shows the picture whose path is in a file. Its command also makes a scheme from the picture, and replaces the
// configs of other apps, so it is used only while Caelestia leads.

import { readIfThere, readJsonIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { getNested } from "../../../runtime/base/object-helpers.ts";
import {
  callShell,
  QUICKSHELL_PROGRAMS,
  quickshellConfigOf,
} from "../../../runtime/system/desktop-shells/quickshell.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { shellConfig, wallpaperFile } from "./files.ts";

export const title = "Caelestia";
export const processNames = QUICKSHELL_PROGRAMS;
export const hasOnePicture = true;

export function isOwnProcess(pid: number): boolean {
  return /(?:^|\/)caelestia(?:-shell)?$/.test(quickshellConfigOf(pid));
}

export function drawsWallpaper(): boolean {
  const config = readJsonIfThere<Record<string, unknown>>(shellConfig());
  return ["enabled", "wallpaperEnabled"].every((key) => getNested(config, ["background", key]) !== false);
}

export function wallpaperFiles(): string[] {
  return [wallpaperFile()];
}

export function readWallpapers(): Map<string, string> {
  const path = readIfThere(wallpaperFile())?.trim();
  return new Map(path ? [["", path]] : []);
}

export async function setWallpapers({
  all = "",
  isFollowed,
  isUsersChoice,
}: ProgramRequest): Promise<string | undefined> {
  if (!isFollowed || !findProgram("caelestia")) return void writeAtomically(wallpaperFile(), all);
  return (await callShell(["caelestia", "wallpaper", "-f", all, ...(isUsersChoice ? [] : ["--no-smart"])])).failure;
}
