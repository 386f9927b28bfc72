import { basename } from "node:path";
import { QUICKSHELL_PROGRAMS, quickshellConfigOf } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { commandLine } from "../../../runtime/system/processes.ts";
import type { ProgramRequest } from "../../../runtime/system/wallpaper/program-types.ts";
import { FILES_4, FILES_5 } from "./files.ts";
import { isVersion5Process } from "./find-version.ts";
import { versionInUse } from "./load-version.ts";

export const title = "Noctalia";
export const processNames = [...QUICKSHELL_PROGRAMS, "noctalia-shell", "noctalia"];

export function isOwnProcess(pid: number): boolean {
  if (!isVersion5Process(pid)) return /(?:^|\/)noctalia(?:-shell)?$/.test(quickshellConfigOf(pid));
  // Its short commands, such as `noctalia msg`, start with a word that is not a flag.
  const words = commandLine(pid);
  const at = words.findIndex((word) => basename(word).includes("noctalia"));
  return at >= 0 && (words[at + 1] ?? "-").startsWith("-");
}

export function drawsWallpaper(): boolean {
  return versionInUse().drawsWallpaper();
}

export function wallpaperFiles(): string[] {
  return [FILES_4.wallpapers(), FILES_4.settings(), FILES_5.settings()];
}

export function readWallpapers(pid: number | undefined): Map<string, string> {
  return versionInUse(pid).readWallpapers(pid);
}

export function setWallpapers(request: ProgramRequest): Promise<string | undefined> {
  return versionInUse(request.pid).setWallpapers(request);
}
