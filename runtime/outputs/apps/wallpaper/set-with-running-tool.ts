// Sets the wallpaper with the tool that is running. If none is running, it starts swaybg.

import { statIfThere } from "../../../base/files.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { forgetLastWallpaper } from "../../../system/wallpaper/last-shown.ts";
import { queryCurrentWallpapers } from "../../../system/wallpaper/query-current.ts";
import { runningTools, WALLPAPER_TOOLS, type WallpaperTool } from "../../../system/wallpaper/running-tools.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { setWithHyprpaper } from "./hyprpaper.ts";
import { readWallpaperRecord, type WallpaperRecord, writeWallpaperRecord } from "./saved-state.ts";
import { isOurSwaybg, setWithSwaybg, stopSwaybgAfterDelay } from "./swaybg.ts";
import { clearWithSwww, setWithSwww } from "./swww.ts";
import { type Monitor, matchesMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

const NO_COMPOSITOR = /Unable to connect/;

export interface WallpaperOutcome extends ToolResult {
  /** Undefined if no tool is available. */
  tool?: WallpaperTool;
  monitors?: Monitor[];
}

async function monitorsOf(hyprland: HyprlandIpc): Promise<Monitor[]> {
  const monitors = await hyprland.query("monitors").catch(() => undefined);
  if (!Array.isArray(monitors)) return [];
  return monitors.map((each) => ({ name: String(each?.name), description: String(each?.description ?? "") }));
}

function missingToolMessage(tools: readonly WallpaperTool[]): string {
  const others = tools.filter((each) => each !== "swaybg").join(", ");
  const fixes = others ? [`start ${others.replace(/, (?=\w+$)/, " or ")}`] : [];
  if (tools.includes("swaybg")) fixes.push("install swaybg");
  return `hypricer is waiting for you to ${fixes.join(", or to ")}`;
}

/** If `pictures` is empty, the user's own wallpapers are restored. */
export async function setWallpapers(
  root: string,
  hyprland: HyprlandIpc,
  pictures: readonly MonitorWallpaper[],
  only: WallpaperTool | undefined,
): Promise<WallpaperOutcome> {
  const running = runningTools();
  const pidsOf = (tool: WallpaperTool): number[] => running.filter((each) => each.tool === tool).map(({ pid }) => pid);
  const tools = only ? [only] : WALLPAPER_TOOLS;
  const canStart = Bun.which("swaybg", { PATH: process.env.PATH }) !== null;
  const tool = tools.find((each) => (each === "swaybg" ? canStart : pidsOf(each).length > 0));
  const monitors = await monitorsOf(hyprland);
  if (!tool) return { monitors, failure: pictures.length > 0 ? missingToolMessage(tools) : undefined };

  const record = readWallpaperRecord(root);
  const nameOf = (given: string): string => monitors.find((each) => matchesMonitor(given, each))?.name ?? given;
  // A monitor that is given by its description has no name while it is unplugged.
  const named = pictures
    .map((each) => ({ ...each, monitor: nameOf(each.monitor) }))
    .filter(({ monitor }) => !monitor.startsWith("desc:"));
  const task: WallpaperRequest = {
    files: new Map(named.map(({ monitor, file }) => [monitor, file])),
    monitors,
    pids: pidsOf(tool),
    pingCompositor: () => hyprland.request("j/version").catch(() => ""),
  };
  const earlier = Object.values(record.ours);
  const rewritten = named.some(({ file, stamp }) => earlier.some((old) => old.file === file && old.stamp !== stamp));
  const shown = await (tool === "swaybg"
    ? setWithSwaybg(root, task, record, rewritten)
    : showByRequest(tool, task, record));
  if (shown.failure && !hyprland.current && NO_COMPOSITOR.test(shown.failure))
    return { failure: "hypricer is waiting for Hyprland to start" };
  const refusedFile = named.find(({ file }) => file === shown.refusedFile)?.file;
  if (shown.failure) return { ...shown, refusedFile, tool, monitors };
  // At login we may have started a swaybg before this tool was running.
  const oldStopped =
    shown.oldStopped ?? stopSwaybgAfterDelay(pidsOf("swaybg").filter((pid) => tool !== "swaybg" && isOurSwaybg(pid)));
  if (named.length === 0) {
    await oldStopped;
    forgetLastWallpaper(
      root,
      earlier.map(({ file }) => file),
    );
  }
  record.ours = Object.fromEntries(named.map(({ monitor, file, stamp }) => [monitor, { file, stamp }]));
  writeWallpaperRecord(root, record);
  return { ...shown, tool, monitors, oldStopped };
}

/** A monitor that no longer has a picture of ours gets the user's picture back. */
async function showByRequest(
  tool: "awww" | "swww" | "hyprpaper",
  task: WallpaperRequest,
  record: WallpaperRecord,
): Promise<ToolResult> {
  const known = [...Object.values(record.ours).map(({ file }) => file), ...task.files.values()];
  for (const [monitor, file] of await queryCurrentWallpapers())
    if (!known.includes(file)) record.theirs[monitor] = file;
  const had = Object.hasOwn(record.ours, "") ? Object.keys(record.theirs) : Object.keys(record.ours);
  const restored = (task.files.has("") ? [] : had).flatMap((monitor): Array<[string, string]> => {
    const file = record.theirs[monitor] ?? record.theirs[""];
    return file && statIfThere(file) ? [[monitor, file]] : [];
  });
  const whole = { ...task, files: new Map([...restored, ...task.files]) };
  // The user had no picture. hyprpaper has no request to show none.
  if (whole.files.size === 0) return tool === "hyprpaper" || known.length === 0 ? {} : clearWithSwww(tool);
  return tool === "hyprpaper" ? setWithHyprpaper(whole) : setWithSwww(tool, whole);
}
