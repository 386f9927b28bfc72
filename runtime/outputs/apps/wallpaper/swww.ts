// Sets the wallpaper with swww, or with awww, which is its new name.

import { runCommand } from "../../../system/shell-commands.ts";
import { picturesByMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

/** Matches swww's errors about the picture. Its other errors are about its daemon or a monitor. */
const PICTURE_ERROR = /decod|format/i;
/** swww cannot tile. */
const RESIZE_MODES = { cover: "crop", contain: "fit", stretch: "stretch", center: "no", tile: undefined };

export async function setWithSwww(program: "swww" | "awww", task: WallpaperRequest): Promise<ToolResult> {
  const { files, monitors, fit, transition } = task;
  const resize = fit && RESIZE_MODES[fit];
  const flags = `${resize ? ` --resize ${resize}` : ""}${transition ? ` --transition-type ${transition}` : ""}`;
  const general = files.size === 1 || monitors.length === 0 ? files.get("") : undefined;
  const calls = general && files.size === 1 ? [] : picturesByMonitor(task);
  if (general) calls.unshift(["", general]);
  for (const [OUTPUT, IMAGE] of calls) {
    const command = `${program} img "$IMAGE"${OUTPUT && ' --outputs "$OUTPUT"'}${flags}`;
    const { failure } = await runCommand(command, 15_000, { env: { IMAGE, OUTPUT } });
    if (failure) return { failure, refusedFile: PICTURE_ERROR.test(failure) ? IMAGE : undefined };
  }
  return {};
}

export async function clearWithSwww(program: "swww" | "awww"): Promise<ToolResult> {
  const { failure } = await runCommand(`${program} clear`, 15_000);
  return { failure };
}
