// The pictures that are on the screen, from whichever tool runs.

import { runCommand } from "../commands.ts";
import { backgroundsOf, oldestFirst } from "./swaybg.ts";
import { runningTools } from "./tools.ts";

/** By monitor, in the tool's order. `""` is all the others. */
export type Showing = Map<string, string>;

/** From 0.11 a line of swww's starts with its namespace. */
const SWWW_LINE = /([^\s:]*): \d+x\d+, .*?currently displaying: image: (.+)/g;
const QUERIES = {
  awww: ["awww query", SWWW_LINE],
  swww: ["swww query", SWWW_LINE],
  hyprpaper: ["hyprctl hyprpaper listactive", /^([^/\n]*?)(?: =|:) (\/.+)/gm],
} as const;

export async function showing(): Promise<Showing> {
  const running = runningTools();
  for (const { tool } of running) {
    if (tool === "swaybg") continue;
    const [command, line] = QUERIES[tool];
    const result = await runCommand(command, 2000);
    const found = result.failure === undefined ? [...result.output.matchAll(line)] : [];
    if (found.length > 0) return new Map(found.map(([, monitor = "", path = ""]) => [monitor, path]));
  }
  const shown: Showing = new Map();
  for (const pid of oldestFirst(running.flatMap(({ tool, pid }) => (tool === "swaybg" ? pid : [])))) {
    const backgrounds = backgroundsOf(pid);
    if (backgrounds.has("*")) shown.clear();
    for (const [output, { image }] of backgrounds) if (image) shown.set(output === "*" ? "" : output, image);
  }
  return shown;
}
