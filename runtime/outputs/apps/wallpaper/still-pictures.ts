// Shows still pictures with a wallpaper tool, or through a program that keeps the wallpaper.

import { statIfThere } from "../../../base/files.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { runningTools } from "../../../system/wallpaper/running-tools.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { setWithProgram } from "./ask-program.ts";
import { setWithHyprpaper } from "./hyprpaper.ts";
import type { WallpaperRecord } from "./saved-state.ts";
import { isOurSwaybg, setWithSwaybg } from "./swaybg.ts";
import { clearWithSwww, setWithSwww } from "./swww.ts";
import { stopToolsAfterDelay } from "./tool-processes.ts";
import type { Monitor, ToolResult, WallpaperRequest } from "./tool-request.ts";
import type { ToolInUse } from "./user-wallpapers.ts";

export async function setStillPictures(
  root: string,
  hyprland: HyprlandIpc,
  inUse: ToolInUse,
  {
    pictures,
    fit,
    transition,
  }: Pick<WallpaperRequest, "fit" | "transition"> & { pictures: readonly MonitorWallpaper[] },
  monitors: readonly Monitor[],
  record: WallpaperRecord,
): Promise<ToolResult> {
  const task: WallpaperRequest = {
    files: new Map(pictures.map(({ monitor, file }) => [monitor, file])),
    monitors,
    // The user's own wallpaper is restored as it was.
    fit: pictures.length > 0 ? fit : undefined,
    transition,
    pids: inUse.pids,
    pingCompositor: () => hyprland.request("j/version").catch(() => ""),
  };
  const earlier = Object.values(record.ours);
  const rewritten = pictures.some(({ file, stamp }) => earlier.some((old) => old.file === file && old.stamp !== stamp));
  if (inUse.tool === "swaybg") return setWithSwaybg(root, task, record, rewritten);
  const shown = await showByRequest(inUse, task, record);
  // At login we may have started a swaybg before this tool was running.
  const leftOver = runningTools().flatMap((each) => (each.tool === "swaybg" && isOurSwaybg(each.pid) ? each.pid : []));
  return shown.failure ? shown : { oldStopped: stopToolsAfterDelay(leftOver) };
}

/** A monitor that no longer has a picture of ours gets the user's picture back. */
async function showByRequest(inUse: ToolInUse, task: WallpaperRequest, record: WallpaperRecord): Promise<ToolResult> {
  const had = Object.hasOwn(record.ours, "") ? Object.keys(record.theirs) : Object.keys(record.ours);
  const restored = (task.files.has("") ? [] : had).flatMap((monitor): Array<[string, string]> => {
    const file = record.theirs[monitor] ?? record.theirs[""];
    return file && statIfThere(file) ? [[monitor, file]] : [];
  });
  const whole = { ...task, files: new Map([...restored, ...task.files]) };
  const below = inUse.program?.drawingTool?.();
  if (below && whole.files.size === 0 && Object.keys(record.ours).length > 0) return clearWithSwww(below, []);
  if (inUse.program) return setWithProgram(inUse.program, whole, { ...inUse.role, isRestore: task.files.size === 0 });
  const { tool } = inUse;
  // hyprpaper has no request to show no picture.
  if (tool !== "swww" && tool !== "awww") return whole.files.size > 0 ? setWithHyprpaper(whole) : {};
  if (whole.files.size > 0) return setWithSwww(tool, whole, record.theirScaling);
  return Object.keys(record.ours).length === 0 ? {} : clearWithSwww(tool, task.pids);
}
