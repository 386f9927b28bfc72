// Sets the wallpaper with the tool or the shell that is running. If nothing draws one, it starts swaybg.

import { truncate } from "../../../base/problem.ts";
import { followedShell, ledShells, shellsInUse } from "../../../settings/runtime-toml.ts";
import { findProgram } from "../../../system/find-program.ts";
import type { HyprlandIpc } from "../../../system/hyprland/ipc.ts";
import { forgetLastWallpaper } from "../../../system/wallpaper/last-shown.ts";
import {
  programInUse,
  runningTools,
  WALLPAPER_TOOLS,
  type WallpaperTool,
  wallpaperProcesses,
} from "../../../system/wallpaper/running-tools.ts";
import { runningVideos } from "../../../system/wallpaper/running-videos.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import type { WallpaperLayer } from "../../../theme/palette-wallpaper-layer.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import { findFilesToShow } from "./files-to-show.ts";
import { setVideos } from "./mpvpaper.ts";
import { findOtherBackground } from "./other-backgrounds.ts";
import { hasWallpaperRecord, readWallpaperRecord, writeWallpaperRecord } from "./saved-state.ts";
import { setStillPictures } from "./still-pictures.ts";
import { isOurSwaybg } from "./swaybg.ts";
import { stopToolsAfterDelay } from "./tool-processes.ts";
import { type Monitor, matchesMonitor, type ToolResult } from "./tool-request.ts";
import { rememberUserWallpapers, type ToolInUse, userPicturesBeside } from "./user-wallpapers.ts";

const NO_COMPOSITOR = /Unable to connect/;

/** Everything that decides what is on the screen. */
export interface WantedWallpaper extends Pick<WallpaperLayer, "tool" | "fit" | "transition" | "paused"> {
  pictures: readonly MonitorWallpaper[];
  palette: StringMap;
  recolor: number;
  /** A monitor with none of `pictures` gets the one that the user has set with their own tool, recoloured. */
  recolorsUserPictures: boolean;
  /** The palette comes from a shell, which may make it from the wallpaper. */
  followsShell?: boolean;
}

export interface WallpaperOutcome extends ToolResult {
  /** Undefined if no tool is available, or the failure is not a tool's. */
  tool?: string;
  /** The failure ends when a tool or Hyprland starts. */
  isWaiting?: boolean;
  notRecolored?: string;
  /** The layer of another program that draws the wallpaper. */
  otherBackground?: string;
  monitors?: Monitor[];
}

export async function monitorsOf(hyprland: Pick<HyprlandIpc, "query">): Promise<Monitor[]> {
  const monitors = await hyprland.query("monitors").catch(() => undefined);
  if (!Array.isArray(monitors)) return [];
  return monitors.map((each) => {
    const size = [Number(each?.width) || 0, Number(each?.height) || 0];
    const [width, height] = each?.transform % 2 === 1 ? size.toReversed() : size;
    return {
      name: String(each?.name),
      description: String(each?.description ?? ""),
      width,
      height,
      scale: Number(each?.scale) || 1,
    };
  });
}

function missingToolMessage(tools: readonly WallpaperTool[]): string {
  const others = tools.filter((each) => each !== "swaybg").join(", ");
  const fixes = others ? [`start ${others.replace(/, (?=\w+$)/, " or ")}`] : [];
  if (tools.includes("swaybg")) fixes.push("install swaybg");
  return `hypricer is waiting for you to ${fixes.join(", or to ")}`;
}

/** `chosen` is the setting `wallpaper.tool`. */
function chooseTool(root: string, { tool: chosen, transition }: WantedWallpaper): ToolInUse | undefined {
  const processes = wallpaperProcesses();
  const [running, tools] = [runningTools(processes), chosen ? [chosen] : WALLPAPER_TOOLS];
  const { name = "", program, pid } = (!chosen && programInUse(processes, shellsInUse(root))) || {};
  const role = { isLed: ledShells(root).includes(name), isFollowed: followedShell(root) === name };
  const needsTool = transition !== undefined && running.some(({ tool }) => tool === program?.drawingTool?.());
  if (program && !needsTool) return { tool: program.title, program, pids: pid ? [pid] : [], role };
  const canStart = findProgram("swaybg") !== undefined;
  return tools
    .map((tool) => ({ tool, pids: running.filter((each) => each.tool === tool).map(({ pid }) => pid) }))
    .find(({ tool, pids }) => (tool === "swaybg" ? canStart : pids.length > 0));
}

/** If there is nothing to show, the user's own wallpapers are restored. */
export async function setWallpapers(
  root: string,
  hyprland: HyprlandIpc,
  wanted: WantedWallpaper,
): Promise<WallpaperOutcome> {
  const { palette, recolor, fit, paused } = wanted;
  const monitors = await monitorsOf(hyprland);
  const nameOf = (given: string): string => monitors.find((each) => matchesMonitor(given, each))?.name ?? given;
  // A monitor that is given by its description has no name while it is unplugged.
  const chosen = wanted.pictures
    .map((each) => ({ ...each, monitor: nameOf(each.monitor) }))
    .filter(({ monitor }) => !monitor.startsWith("desc:"));
  const tools = wanted.tool ? [wanted.tool] : WALLPAPER_TOOLS;
  const [inUse, record] = [chooseTool(root, wanted), readWallpaperRecord(root)];
  const tool = inUse?.tool;
  const session = hyprland.current?.signature;
  if (tool === "swaybg" && !inUse?.pids.every(isOurSwaybg)) record.theirSwaybgSession = session;
  // Another layer beside the user's own tool is not their wallpaper.
  const hasOwnTool = wanted.tool || (tool && tool !== "swaybg") || record.theirSwaybgSession === session;
  const otherBackground = hasOwnTool ? undefined : await findOtherBackground(hyprland, monitors);
  if (otherBackground !== undefined) {
    // At login, our own may have started first.
    await Promise.all([stopToolsAfterDelay(inUse?.pids ?? [], 0), setVideos(root, { pictures: [], monitors }, record)]);
    writeWallpaperRecord(root, { ...record, ours: {} });
    const failure = `another program draws it, on the layer "${truncate(otherBackground)}". Choose the picture in that program, or set wallpaper.tool to swaybg to cover it`;
    return chosen.length > 0 ? { monitors, failure, otherBackground } : { monitors };
  }
  const videos = chosen.filter(({ file }) => isVideo(file));
  const isOnlyVideos = videos.length > 0 && videos.length === chosen.length;
  if (!tool && !isOnlyVideos) {
    await setVideos(root, { pictures: videos, monitors, fit, paused }, record);
    writeWallpaperRecord(root, record);
    return chosen.length > 0 ? { monitors, failure: missingToolMessage(tools), isWaiting: true } : { monitors };
  }

  if (inUse) await rememberUserWallpapers(inUse, record, chosen);
  // A recoloured picture would cover the user's own video.
  const addsUserPictures = tool && wanted.recolorsUserPictures && runningVideos().every(({ socket }) => socket);
  const pictures = [...chosen, ...(addsUserPictures ? userPicturesBeside(chosen, tool, record) : [])];
  // There is nothing to recolour yet, and nothing to restore.
  if (pictures.length === 0 && wanted.recolorsUserPictures && !hasWallpaperRecord(root)) return { tool, monitors };
  const { shown, notRecolored, ...files } = await findFilesToShow(pictures, { palette, recolor }, monitors);
  if (files.failure) return { ...files, monitors };
  const stills = inUse
    ? await setStillPictures(root, hyprland, inUse, { ...wanted, pictures: shown }, monitors, record)
    : {};
  const playing = stills.failure ? {} : await setVideos(root, { pictures: chosen, monitors, fit, paused }, record);
  if (!hyprland.current && NO_COMPOSITOR.test(stills.failure ?? playing.failure ?? ""))
    return { failure: "hypricer is waiting for Hyprland to start", isWaiting: true };
  if (stills.failure && inUse?.program && inUse.pids.length === 0)
    return { failure: `hypricer is waiting for ${tool} to start`, isWaiting: true, monitors };
  const refusedFile = pictures.find((_, at) => shown[at]?.file === stills.refusedFile)?.file;
  if (stills.failure) return { ...stills, refusedFile, tool, monitors };
  if (shown.length === 0) await stills.oldStopped;
  const removed = Object.values(record.ours).flatMap(({ file }) =>
    shown.some((each) => each.file === file) ? [] : file,
  );
  if (chosen.length === 0) forgetLastWallpaper(root, removed);
  record.ours = Object.fromEntries(shown.map(({ monitor, file, stamp }) => [monitor, { file, stamp }]));
  writeWallpaperRecord(root, record);
  const started = [stills, playing].flatMap((result) => result.started ?? []);
  const { failure } = playing;
  return { ...stills, failure, tool: failure ? "mpvpaper" : tool, monitors, started, notRecolored };
}
