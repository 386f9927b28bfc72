// Reads and sets the wallpaper of wpaperd, which keeps a symlink to each monitor's picture.

import { join } from "node:path";
import { linkTarget, listIfThere } from "../../base/files.ts";
import { stateHome } from "../../base/paths.ts";
import { runWithArguments } from "../shell-commands.ts";
import type { ProgramRequest } from "./program-types.ts";

export const title = "wpaperd";
export const processNames = ["wpaperd"];

const linksFolder = (): string => join(stateHome(), "wpaperd/wallpapers");

export function wallpaperFiles(): string[] {
  return [linksFolder()];
}

export function readWallpapers(): Map<string, string> {
  const links = listIfThere(linksFolder()).map((monitor) => [monitor, linkTarget(join(linksFolder(), monitor))]);
  return new Map(links.filter((link): link is [string, string] => link[1] !== undefined));
}

export async function setWallpapers({ all, byMonitor, isRestore }: ProgramRequest): Promise<string | undefined> {
  for (const [monitor, file] of all ? [["", all]] : byMonitor) {
    const monitors = monitor ? [monitor] : [];
    const { failure } = await runWithArguments(["wpaperctl", "set", file ?? "", ...monitors]);
    // That is the exit code for an unknown command.
    if (failure?.startsWith("exited with 2")) return "can be given a picture only from its version 1.3";
    if (failure) return failure;
    // `set` pauses the user's slideshow.
    if (isRestore) await runWithArguments(["wpaperctl", "resume", ...monitors]);
  }
  return undefined;
}
