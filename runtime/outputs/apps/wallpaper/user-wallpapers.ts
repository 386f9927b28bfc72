// Remembers the wallpapers that the user has set with their own tool, so that they can be recoloured or restored.

import { fileStamp, followLinks, statIfThere } from "../../../base/files.ts";
import { isGeneratedPicture, originalOf } from "../../../system/wallpaper/generated-pictures.ts";
import type { ProgramRequest, WallpaperProgram } from "../../../system/wallpaper/program-types.ts";
import { queryCurrentWallpapers, queryStillPictures } from "../../../system/wallpaper/query-current.ts";
import type { WallpaperTool } from "../../../system/wallpaper/running-tools.ts";
import { backgroundsOfPid, sortPidsOldestFirst } from "../../../system/wallpaper/swaybg-arguments.ts";
import { cachedScaling } from "../../../system/wallpaper/swww-daemon.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { readWallpaperRecord, type WallpaperRecord } from "./saved-state.ts";
import { isOurSwaybg } from "./swaybg.ts";

/** Only `pids` are replaced. A process that starts later has not been remembered yet, and waits for the next attempt. */
export type ToolInUse = { pids: number[] } & (
  | { tool: WallpaperTool; program?: undefined }
  /** `tool` is then the program's title. */
  | { tool: string; program: WallpaperProgram; role: Pick<ProgramRequest, "isLed" | "isFollowed"> }
);

/** Adds to `record` what is on the screen now, unless it is ours or is about to be. */
export async function rememberUserWallpapers(
  { tool, pids, program }: ToolInUse,
  record: WallpaperRecord,
  ours: readonly MonitorWallpaper[],
): Promise<void> {
  if (tool === "swaybg") {
    const theirs = sortPidsOldestFirst(pids).filter((pid) => !isOurSwaybg(pid));
    const backgrounds = theirs.flatMap((pid) => [...backgroundsOfPid(pid)]);
    if (backgrounds.length > 0) record.theirSwaybg = Object.fromEntries(backgrounds);
    return;
  }
  for (const [monitor, shown] of await queryStillPictures(undefined, program && { program, pid: pids[0] })) {
    const isShown = ({ file }: { file: string }): boolean => file === shown;
    if (Object.values(record.ours).some(isShown)) continue;
    if (tool === "swww" || tool === "awww")
      record.theirScaling = { ...record.theirScaling, [monitor]: cachedScaling(tool, monitor, shown) };
    if (!ours.some(isShown) && !isGeneratedPicture(originalOf(shown))) record.theirs[monitor] = originalOf(shown);
  }
}

/** Returns the user's remembered pictures for the monitors that have none of `ours`. */
export function userPicturesBeside(
  ours: readonly MonitorWallpaper[],
  tool: string,
  record: WallpaperRecord,
): MonitorWallpaper[] {
  const ofSwaybg = Object.entries(record.theirSwaybg ?? {}).map(([output, { image }]) => [
    output === "*" ? "" : output,
    image,
  ]);
  return (tool === "swaybg" ? ofSwaybg : Object.entries(record.theirs)).flatMap(([monitor = "", path = ""]) => {
    const stat = statIfThere(path);
    if (!stat?.isFile() || ours.some((each) => each.monitor === "" || each.monitor === monitor)) return [];
    return { monitor, path, file: followLinks(path), stamp: fileStamp(stat) };
  });
}

/** True if the user has replaced all of our wallpapers with their own tool. */
export async function isReplacedByUser(root: string): Promise<boolean> {
  const ours = Object.values(readWallpaperRecord(root).ours).flatMap(({ file }) => [file, originalOf(file)]);
  const shown = [...(await queryCurrentWallpapers()).values()];
  return shown.length > 0 && !shown.some((file) => ours.includes(file));
}
