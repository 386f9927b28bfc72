// Asks the running wallpaper tool which pictures are on the screen.

import { runCommand } from "../shell-commands.ts";
import { runningTools } from "./running-tools.ts";
import { backgroundsOfPid, sortPidsOldestFirst } from "./swaybg-arguments.ts";

/** From swww 0.11, each line starts with a namespace. */
const SWWW_LINE = /([^\s:]*): \d+x\d+, .*?currently displaying: image: (.+)/g;
const QUERIES = {
  awww: ["awww query", SWWW_LINE],
  swww: ["swww query", SWWW_LINE],
  hyprpaper: ["hyprctl hyprpaper listactive", /^([^/\n]*?)(?: =|:) (\/.+)/gm],
} as const;

/** Returns the pictures by monitor, in the tool's order. The key `""` means all other monitors. */
export async function queryCurrentWallpapers(): Promise<Map<string, string>> {
  const running = runningTools();
  for (const { tool } of running) {
    if (tool === "swaybg") continue;
    const [command, line] = QUERIES[tool];
    const result = await runCommand(command, 2000);
    const found = result.failure === undefined ? [...result.output.matchAll(line)] : [];
    if (found.length > 0) return new Map(found.map(([, monitor = "", path = ""]) => [monitor, path]));
  }
  const shown = new Map<string, string>();
  for (const pid of sortPidsOldestFirst(running.flatMap(({ tool, pid }) => (tool === "swaybg" ? pid : [])))) {
    const backgrounds = backgroundsOfPid(pid);
    if (backgrounds.has("*")) shown.clear();
    for (const [output, { image }] of backgrounds) if (image) shown.set(output === "*" ? "" : output, image);
  }
  return shown;
}
