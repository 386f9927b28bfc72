// Asks the running wallpaper tool or shell which pictures are on the screen.

import { statIfThere } from "../../base/files.ts";
import { runCommand } from "../shell-commands.ts";
import { originalOf } from "./generated-pictures.ts";
import { type ProgramInUse, programInUse, runningTools, wallpaperProcesses } from "./running-tools.ts";
import { runningVideos } from "./running-videos.ts";
import { backgroundsOfPid, sortPidsOldestFirst } from "./swaybg-arguments.ts";
import { namespaceFlag } from "./swww-daemon.ts";

/** From swww 0.11, each line starts with a namespace. */
const SWWW_LINE = /([^\s:]*): \d+x\d+, .*?currently displaying: image: (.+)/g;
const QUERIES = {
  awww: ["awww query", SWWW_LINE],
  swww: ["swww query", SWWW_LINE],
  hyprpaper: ["hyprctl hyprpaper listactive", /^([^/\n]*?)(?: =|:) (\/.+)/gm],
} as const;

/** Returns the files by monitor, in the tool's order. The key `""` means all other monitors. */
export async function queryCurrentWallpapers(
  running = wallpaperProcesses(),
  inUse = programInUse(running),
): Promise<Map<string, string>> {
  const shown = await queryStillPictures(runningTools(running), inUse);
  // A video of ours has its frame below it, which is more useful to a lock screen.
  const hasStills = shown.size > 0;
  const videos = runningVideos(running).filter(
    ({ file, socket }) => !(socket && hasStills) && statIfThere(file)?.isFile(),
  );
  for (const { monitors, file } of videos) {
    if (monitors.includes("")) shown.clear();
    for (const monitor of monitors) shown.set(monitor, file);
  }
  return shown;
}

/** The same, but with the user's own files in place of the pictures that we generated from them. */
export async function queryOriginalWallpapers(): Promise<Map<string, string>> {
  return new Map([...(await queryCurrentWallpapers())].map(([monitor, file]) => [monitor, originalOf(file)]));
}

export async function queryStillPictures(
  running = runningTools(),
  inUse?: Omit<ProgramInUse, "name">,
): Promise<Map<string, string>> {
  const ofProgram = inUse?.program.readWallpapers?.(inUse.pid);
  if (ofProgram?.size) return ofProgram;
  const pidsOf = (name: string): number[] => running.flatMap(({ tool, pid }) => (tool === name ? pid : []));
  for (const { tool } of running) {
    if (tool === "swaybg") continue;
    const [command, line] = QUERIES[tool];
    const result = await runCommand(command + (tool === "hyprpaper" ? "" : namespaceFlag(pidsOf(tool))), 2000);
    const found = result.failure === undefined ? [...result.output.matchAll(line)] : [];
    if (found.length > 0) return new Map(found.map(([, monitor = "", path = ""]) => [monitor, path]));
  }
  const shown = new Map<string, string>();
  for (const pid of sortPidsOldestFirst(pidsOf("swaybg"))) {
    const backgrounds = backgroundsOfPid(pid);
    if (backgrounds.has("*")) shown.clear();
    for (const [output, { image }] of backgrounds) if (image) shown.set(output === "*" ? "" : output, image);
  }
  return shown;
}
