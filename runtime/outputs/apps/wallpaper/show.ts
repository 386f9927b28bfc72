// Puts pictures up through whichever tool runs. With none, it starts swaybg.

import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { runningTools, WALLPAPER_TOOLS, type WallpaperTool } from "../../../system/wallpaper/tools.ts";
import { showByHyprpaper } from "./hyprpaper.ts";
import { retire, type Shown, showBySwaybg } from "./swaybg.ts";
import { showBySwww } from "./swww.ts";
import { isMonitor, type Monitor, type Task } from "./task.ts";

export interface Order {
  /** By monitor as the settings name it, with `""` for all the others. */
  files: ReadonlyMap<string, string>;
  only?: WallpaperTool;
  rewritten: boolean;
  /** The last order went to a swaybg of ours. */
  hadSwaybg: boolean;
}

export interface Outcome extends Shown {
  /** Nothing if there is none to ask. */
  tool?: WallpaperTool;
}

async function monitorsOf(hyprland: HyprlandIpc): Promise<Monitor[]> {
  const monitors = await hyprland.query("monitors").catch(() => undefined);
  return (Array.isArray(monitors) ? monitors : []).map((each) => ({
    name: String(each?.name),
    description: String(each?.description ?? ""),
  }));
}

export async function show(root: string, hyprland: HyprlandIpc, order: Order): Promise<Outcome> {
  const running = runningTools();
  const pidsOf = (tool: WallpaperTool): number[] => running.filter((each) => each.tool === tool).map(({ pid }) => pid);
  const tools = order.only ? [order.only] : WALLPAPER_TOOLS;
  const canStart = tools.includes("swaybg") && Bun.which("swaybg", { PATH: process.env.PATH }) !== null;
  const tool = tools.find((each) => (each === "swaybg" ? canStart : pidsOf(each).length > 0));
  if (!tool) {
    const others = tools
      .filter((each) => each !== "swaybg")
      .join(", ")
      .replace(/, (?=\w+$)/, " or ");
    const waits = [others && `for ${others} to run`, tools.includes("swaybg") && "for swaybg to be installed"];
    return { failure: `it waits ${waits.filter(Boolean).join(", or ")}` };
  }
  const monitors = await monitorsOf(hyprland);
  const nameOf = (given: string): string => monitors.find((each) => isMonitor(given, each))?.name ?? given;
  const task: Task = {
    files: new Map([...order.files].map(([monitor, file]) => [nameOf(monitor), file])),
    monitors,
    pids: pidsOf(tool),
    rewritten: order.rewritten,
    compositorTurn: () => hyprland.request("j/version").catch(() => ""),
  };
  if (tool === "swaybg") return { tool, ...(await showBySwaybg(root, task)) };
  const failure = await (tool === "hyprpaper" ? showByHyprpaper(task) : showBySwww(tool, task));
  return { tool, failure, retiring: order.hadSwaybg && !failure ? retire(pidsOf("swaybg")) : undefined };
}
