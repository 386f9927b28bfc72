// Omarchy shows the picture that a link leads to. Version 4 draws it in its shell, and version 3 with swaybg.

import { join } from "node:path";
import { followLinks, readJsonIfThere, statIfThere, writeIfChanged } from "../../../runtime/base/files.ts";
import { QUICKSHELL_PROGRAMS, quickshellConfigOf } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { commandLine, environmentOf, findUserProcesses } from "../../../runtime/system/processes.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { runScript } from "./commands.ts";
import {
  earlierThemeFile,
  inCurrent,
  installFolder,
  isVersion3,
  type WallpaperNote,
  wallpaperNoteFile,
} from "./files.ts";

export const title = "Omarchy";
export const processNames = QUICKSHELL_PROGRAMS;
export const hasOnePicture = true;
export const startsSwaybg = isVersion3;

export function isOwnProcess(pid: number): boolean {
  const config = quickshellConfigOf(pid);
  return config.endsWith("/omarchy/shell") || config === join(installFolder(), "shell");
}

export function wallpaperFiles(): string[] {
  return [inCurrent("background")];
}

/** The link is broken for a moment while the theme changes. */
export function currentPicture(): string | undefined {
  const link = inCurrent("background");
  return statIfThere(link) && followLinks(link);
}

export function readWallpapers(): Map<string, string> {
  const picture = currentPicture();
  return new Map(picture ? [["", picture]] : []);
}

/** The picture that the user chose last, even if one of hypricer's has replaced it. */
export function usersPicture(): string | undefined {
  const [shown, note] = [currentPicture(), readJsonIfThere<WallpaperNote>(wallpaperNoteFile())];
  return shown === undefined || shown === note?.ours ? note?.theirs : shown;
}

/** Beside a swaybg of hypricer's, Omarchy's is covered and about to be stopped. */
function isSwaybgOnLink(): boolean {
  const running = findUserProcesses(["swaybg"]).filter(({ pid }) => environmentOf(pid)?.HOME === process.env.HOME);
  return running.length > 0 && running.every(({ pid }) => commandLine(pid).includes(inCurrent("background")));
}

export async function setWallpapers({ all = "", isLed, isRestore }: ProgramRequest): Promise<string | undefined> {
  // The script would start swaybg again, which flashes.
  if (isVersion3() && currentPicture() === followLinks(all) && isSwaybgOnLink()) return undefined;
  if (isLed && statIfThere(earlierThemeFile())) {
    const note: WallpaperNote = isRestore ? { theirs: all } : { ours: followLinks(all), theirs: usersPicture() };
    writeIfChanged(wallpaperNoteFile(), JSON.stringify(note));
  }
  return runScript("omarchy-theme-bg-set", all);
}
