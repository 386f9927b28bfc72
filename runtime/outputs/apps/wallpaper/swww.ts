// Sets the wallpaper with swww, or with awww, which is its new name.

import { runCommand } from "../../../system/shell-commands.ts";
import { namespaceFlag, type SwwwScaling } from "../../../system/wallpaper/swww-daemon.ts";
import { picturesByMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

/** Matches swww's errors about the picture. Its other errors are about its daemon or a monitor. */
export const PICTURE_ERROR = /decod|format/i;
/** swww cannot tile. */
const RESIZE_MODES = { cover: "crop", contain: "fit", stretch: "stretch", center: "no", tile: undefined };

/** `theirs` is how the user scaled their own picture on each monitor. */
export async function setWithSwww(
  program: "swww" | "awww",
  task: WallpaperRequest,
  theirs: Record<string, SwwwScaling> = {},
): Promise<ToolResult> {
  const { files, monitors, fit, transition } = task;
  const flagsFor = (monitor: string): string => {
    const { resize, filter } = theirs[monitor] ?? Object.values(theirs)[0] ?? {};
    const flags = { resize: (fit && RESIZE_MODES[fit]) ?? resize, filter, "transition-type": transition };
    return Object.entries(flags)
      .map(([name, value]) => (value ? ` --${name} ${value}` : ""))
      .join("");
  };
  const isUniform = files.size === 1 && monitors.every(({ name }) => flagsFor(name) === flagsFor(""));
  const general = isUniform || monitors.length === 0 ? files.get("") : undefined;
  const calls = general && isUniform ? [] : picturesByMonitor(task);
  if (general) calls.unshift(["", general]);
  for (const [OUTPUT, IMAGE] of calls) {
    const command = `${program} img "$IMAGE"${OUTPUT && ' --outputs "$OUTPUT"'}${flagsFor(OUTPUT)}${namespaceFlag(task.pids)}`;
    const { failure } = await runCommand(command, 15_000, { env: { IMAGE, OUTPUT } });
    if (failure) return { failure, refusedFile: PICTURE_ERROR.test(failure) ? IMAGE : undefined };
  }
  return {};
}

export async function clearWithSwww(program: "swww" | "awww", pids: readonly number[]): Promise<ToolResult> {
  const { failure } = await runCommand(`${program} clear${namespaceFlag(pids)}`, 15_000);
  return { failure };
}
