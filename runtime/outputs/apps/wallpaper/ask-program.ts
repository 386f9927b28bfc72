// Sets the wallpaper through a desktop shell, or another program that keeps it.

import { followLinks } from "../../../base/files.ts";
import { pollUntil } from "../../../base/waiting.ts";
import type { ProgramRequest, WallpaperProgram } from "../../../system/wallpaper/program-types.ts";
import { PICTURE_ERROR } from "./swww.ts";
import { picturesByMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

/** A shell may save the wallpaper some time after it has answered. */
const SAVE_MS = 1500;

export async function setWithProgram(
  program: WallpaperProgram,
  task: Pick<WallpaperRequest, "files" | "monitors" | "fit" | "pids">,
  circumstances: Pick<ProgramRequest, "isLed" | "isFollowed" | "isUsersChoice" | "isRestore">,
): Promise<ToolResult> {
  const [byMonitor, [pid]] = [picturesByMonitor(task), task.pids];
  const pictures = task.monitors.length > 0 ? byMonitor.map(([, file]) => file) : [...task.files.values()];
  if (pictures.length === 0) return {};
  const coversAll = task.files.has("") || byMonitor.length === task.monitors.length;
  const all = coversAll && new Set(pictures).size === 1 ? pictures[0] : undefined;
  if (!all && program.hasOnePicture) return { failure: "shows the same picture on all monitors" };
  const isShown = (): boolean => {
    const shown = program.readWallpapers?.(pid) ?? new Map<string, string>();
    const wanted = byMonitor.length > 0 ? byMonitor : [...task.files];
    return wanted.every(
      ([monitor, file]) => followLinks(shown.get(monitor) ?? shown.get("") ?? "") === followLinks(file),
    );
  };
  // A shell makes its colours again for each request, even if the picture is the same.
  if (program.readWallpapers && pid !== undefined && isShown()) return {};
  const failure = await program.setWallpapers({ all, byMonitor, fit: task.fit, pid, ...circumstances });
  // Until then, the picture before this one would be taken for a new choice of the user's.
  if (!failure && program.readWallpapers) await pollUntil(isShown, SAVE_MS);
  return { failure, refusedFile: program.drawingTool && PICTURE_ERROR.test(failure ?? "") ? all : undefined };
}
