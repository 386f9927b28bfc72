// Sets the wallpaper with the tool that is running. If none is running, it starts swaybg.

import { statIfThere } from "../../../base/files.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { isGeneratedPicture, originalOf } from "../../../system/wallpaper/generated-pictures.ts";
import { forgetLastWallpaper } from "../../../system/wallpaper/last-shown.ts";
import { queryStillPictures } from "../../../system/wallpaper/query-current.ts";
import { runningTools, WALLPAPER_TOOLS, type WallpaperTool } from "../../../system/wallpaper/running-tools.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import type { WallpaperLayer } from "../../../theme/palette-wallpaper-layer.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { externalPictures, withFilesToShow } from "./files-to-show.ts";
import { setWithHyprpaper } from "./hyprpaper.ts";
import { setVideos } from "./mpvpaper.ts";
import { readWallpaperRecord, type WallpaperRecord, writeWallpaperRecord } from "./saved-state.ts";
import { isOurSwaybg, setWithSwaybg } from "./swaybg.ts";
import { clearWithSwww, setWithSwww } from "./swww.ts";
import { stopToolsAfterDelay } from "./tool-processes.ts";
import { type Monitor, matchesMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

const NO_COMPOSITOR = /Unable to connect/;

/** Everything that decides what is on the screen. */
export interface WantedWallpaper extends Pick<WallpaperLayer, "tool" | "fit" | "transition" | "paused"> {
  pictures: readonly MonitorWallpaper[];
  palette: StringMap;
  recolor: number;
  /** There are no `pictures`, and the ones that the user's own tool shows are recoloured instead. */
  recolorsExternal: boolean;
}

export interface WallpaperOutcome extends ToolResult {
  /** Undefined if no tool is available, or the failure is not a tool's. */
  tool?: WallpaperTool | "mpvpaper";
  /** The failure ends when a tool or Hyprland starts. */
  isWaiting?: boolean;
  monitors?: Monitor[];
}

async function monitorsOf(hyprland: HyprlandIpc): Promise<Monitor[]> {
  const monitors = await hyprland.query("monitors").catch(() => undefined);
  if (!Array.isArray(monitors)) return [];
  return monitors.map((each) => {
    const size = [Number(each?.width) || 0, Number(each?.height) || 0];
    const [width, height] = each?.transform % 2 === 1 ? size.toReversed() : size;
    return { name: String(each?.name), description: String(each?.description ?? ""), width, height };
  });
}

function missingToolMessage(tools: readonly WallpaperTool[]): string {
  const others = tools.filter((each) => each !== "swaybg").join(", ");
  const fixes = others ? [`start ${others.replace(/, (?=\w+$)/, " or ")}`] : [];
  if (tools.includes("swaybg")) fixes.push("install swaybg");
  return `hypricer is waiting for you to ${fixes.join(", or to ")}`;
}

/** If there is nothing to show, the user's own wallpapers are restored. */
export async function setWallpapers(
  root: string,
  hyprland: HyprlandIpc,
  wanted: WantedWallpaper,
): Promise<WallpaperOutcome> {
  const monitors = await monitorsOf(hyprland);
  const nameOf = (given: string): string => monitors.find((each) => matchesMonitor(given, each))?.name ?? given;
  // A monitor that is given by its description has no name while it is unplugged.
  const pictures = (wanted.recolorsExternal ? await externalPictures() : wanted.pictures)
    .map((each) => ({ ...each, monitor: nameOf(each.monitor) }))
    .filter(({ monitor }) => !monitor.startsWith("desc:"));
  const tools = wanted.tool ? [wanted.tool] : WALLPAPER_TOOLS;
  const canStart = Bun.which("swaybg", { PATH: process.env.PATH }) !== null;
  const running = runningTools();
  const tool = tools.find((each) => (each === "swaybg" ? canStart : running.some((one) => one.tool === each)));
  if (!tool && pictures.some(({ file }) => !isVideo(file)))
    return { monitors, failure: missingToolMessage(tools), isWaiting: true };

  const { palette, recolor, fit, paused } = wanted;
  const shown = await withFilesToShow(pictures, { palette, recolor }, monitors);
  if (!Array.isArray(shown)) return { ...shown, monitors };
  const record = readWallpaperRecord(root);
  const stills = tool
    ? await setStillPictures(root, hyprland, tool, { ...wanted, pictures: shown }, monitors, record)
    : {};
  const videos = stills.failure ? {} : await setVideos(root, { pictures, monitors, fit, paused }, record);
  if (!hyprland.current && NO_COMPOSITOR.test(stills.failure ?? videos.failure ?? ""))
    return { failure: "hypricer is waiting for Hyprland to start", isWaiting: true };
  const refusedFile = pictures.find((_, at) => shown[at]?.file === stills.refusedFile)?.file;
  if (stills.failure) return { ...stills, refusedFile, tool, monitors };
  if (pictures.length === 0) {
    await stills.oldStopped;
    const removed = Object.values(record.ours).flatMap(({ file }) => [file, originalOf(file)]);
    forgetLastWallpaper(root, removed);
  }
  record.ours = Object.fromEntries(shown.map(({ monitor, file, stamp }) => [monitor, { file, stamp }]));
  writeWallpaperRecord(root, record);
  const started = [stills, videos].flatMap((result) => result.started ?? []);
  return { ...stills, failure: videos.failure, tool: videos.failure ? "mpvpaper" : tool, monitors, started };
}

async function setStillPictures(
  root: string,
  hyprland: HyprlandIpc,
  tool: WallpaperTool,
  { pictures, fit, transition }: WantedWallpaper,
  monitors: readonly Monitor[],
  record: WallpaperRecord,
): Promise<ToolResult> {
  const running = runningTools();
  const pidsOf = (wanted: WallpaperTool): number[] =>
    running.filter((each) => each.tool === wanted).map(({ pid }) => pid);
  const task: WallpaperRequest = {
    files: new Map(pictures.map(({ monitor, file }) => [monitor, file])),
    monitors,
    // The user's own wallpaper is restored as it was.
    fit: pictures.length > 0 ? fit : undefined,
    transition,
    pids: pidsOf(tool),
    pingCompositor: () => hyprland.request("j/version").catch(() => ""),
  };
  const earlier = Object.values(record.ours);
  const rewritten = pictures.some(({ file, stamp }) => earlier.some((old) => old.file === file && old.stamp !== stamp));
  if (tool === "swaybg") return setWithSwaybg(root, task, record, rewritten);
  const shown = await showByRequest(tool, task, record);
  // At login we may have started a swaybg before this tool was running.
  return shown.failure ? shown : { oldStopped: stopToolsAfterDelay(pidsOf("swaybg").filter(isOurSwaybg)) };
}

/** A monitor that no longer has a picture of ours gets the user's picture back. */
async function showByRequest(
  tool: "awww" | "swww" | "hyprpaper",
  task: WallpaperRequest,
  record: WallpaperRecord,
): Promise<ToolResult> {
  const known = [...Object.values(record.ours).map(({ file }) => file), ...task.files.values()];
  for (const [monitor, file] of await queryStillPictures())
    if (!known.includes(file) && !isGeneratedPicture(file)) record.theirs[monitor] = file;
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
