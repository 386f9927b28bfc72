// Plays videos with mpvpaper, on top of the still picture. A socket to its mpv pauses them.

import { rmSync } from "node:fs";
import { readIfThere, statIfThere } from "../../../base/files.ts";
import { socketOrLockPath } from "../../../base/paths.ts";
import { truncate } from "../../../base/problem.ts";
import { pollUntil, waitAtMost } from "../../../base/waiting.ts";
import { processIdentity, processStartTicks } from "../../../system/processes.ts";
import { connectSocket } from "../../../system/sockets.ts";
import type { WallpaperFit } from "../../../system/wallpaper/fits-and-transitions.ts";
import { canPlayVideos, runningTools, wallpaperProcesses } from "../../../system/wallpaper/running-tools.ts";
import {
  type RunningVideo,
  runningVideos,
  SOCKET_VARIABLE,
  type VideoCommand,
} from "../../../system/wallpaper/running-videos.ts";
import { isVideo } from "../../../theme/pictures/video-frame.ts";
import type { MonitorWallpaper } from "../../../theme/wallpaper/choose-pictures.ts";
import type { WallpaperRecord } from "./saved-state.ts";
import { isService, startFailure, startTool, stopToolsAfterDelay } from "./tool-processes.ts";
import type { Monitor, ToolResult } from "./tool-request.ts";

export interface VideoRequest {
  /** All of our wallpapers, including those that are not videos. */
  pictures: readonly MonitorWallpaper[];
  monitors: readonly Monitor[];
  fit?: WallpaperFit;
  paused?: boolean;
}

interface Player {
  outputs: string;
  file: string;
  /** Its name is a hash of everything that needs a new process if it changes. */
  socket: string;
}

/** mpv cannot tile. */
const FIT_OPTIONS = {
  cover: "panscan=1",
  contain: "panscan=0",
  stretch: "keepaspect=no",
  center: "video-unscaled=yes",
  tile: "panscan=1",
};
const MPV_OPTIONS = [
  "no-audio loop hwdec=auto-safe quiet msg-level=all=error input-terminal=no",
  // The simplest scaler uses the least power.
  "scale=bilinear cscale=bilinear dscale=bilinear",
  // With the user's scripts, the wallpaper could appear as a music player.
  "load-scripts=no sid=no resume-playback=no",
].join(" ");
/** mpvpaper exits within this time if it cannot reach the compositor or the GPU. */
const START_MS = 700;
const SOCKET_WAIT_MS = 10_000;

function playersFor(root: string, { pictures, monitors, fit }: VideoRequest): Player[] {
  const names = monitors.map(({ name }) => name);
  const others = names.filter((name) => !pictures.some(({ monitor }) => monitor === name));
  return pictures.flatMap(({ monitor, file, stamp }) => {
    const outputs = monitor || (others.length === names.length ? "ALL" : others.join(" "));
    // mpvpaper exits if it finds none of its outputs.
    const isConnected = monitor === "" || names.length === 0 || names.includes(monitor);
    if (!isVideo(file) || !outputs || !isConnected) return [];
    const hash = Bun.hash.crc32(JSON.stringify([outputs, names, file, stamp, fit])).toString(36);
    return { outputs, file, socket: socketOrLockPath(root, `${hash}.mpv`) };
  });
}

async function start(
  root: string,
  { outputs, file, socket }: Player,
  { fit = "cover", paused }: VideoRequest,
): Promise<ToolResult> {
  const log = socketOrLockPath(root, "mpvpaper.log");
  const options = `${MPV_OPTIONS} ${FIT_OPTIONS[fit]} pause=${paused ? "yes" : "no"} input-ipc-server="${socket}"`;
  const child = startTool(["mpvpaper", "-o", options, outputs, file], log, { [SOCKET_VARIABLE]: socket });
  await waitAtMost(START_MS, child.exited);
  if (child.exitCode === null && child.signalCode === null) return { started: [child.pid] };
  const logged = /\[-\] (.*?)\.?$/m.exec(Bun.stripANSI(readIfThere(log) ?? ""))?.[1];
  return { failure: logged ? `reported: ${truncate(logged)}` : "exited immediately" };
}

/** The user's own videos are stopped on the monitors that have a wallpaper of ours, and started again on the others. */
async function updateUserVideos(
  root: string,
  { pictures }: VideoRequest,
  all: RunningVideo[],
  record: WallpaperRecord,
): Promise<void> {
  const hasOurs = (monitor: string): boolean =>
    pictures.some((each) => each.monitor === "" || each.monitor === monitor);
  const isCovered = ({ monitors }: VideoCommand): boolean => monitors.every(hasOurs);
  const running = all.filter(({ socket, pid }) => !socket && !isService(pid));
  const stopped = (record.theirVideos ?? []).filter(
    ({ monitors }) => !running.some((each) => Bun.deepEquals(each.monitors, monitors)),
  );
  for (const { args, folder } of stopped.filter((video) => !isCovered(video)))
    startTool(["mpvpaper", ...args], socketOrLockPath(root, "mpvpaper.log"), {}, statIfThere(folder) && folder);
  record.theirVideos = [...stopped, ...running]
    .filter(isCovered)
    .map(({ monitors, args, folder }) => ({ monitors, args, folder }));
  await stop(running.filter(isCovered));
}

/** There is no delay, because the new still picture is already there. */
async function stop(videos: RunningVideo[]): Promise<void> {
  if (videos.length === 0) return;
  await stopToolsAfterDelay(
    videos.map(({ pid }) => pid),
    0,
  );
  const inUse = runningVideos().map(({ socket }) => socket);
  for (const { socket } of videos) if (socket && !inUse.includes(socket)) rmSync(socket, { force: true });
}

/** Call this after the still pictures are set, because the newest layer is drawn on top. */
export async function setVideos(root: string, request: VideoRequest, record: WallpaperRecord): Promise<ToolResult> {
  const processes = wallpaperProcesses();
  const [players, running] = [playersFor(root, request), runningVideos(processes)];
  if (players.length > 0 && !canPlayVideos()) return { failure: "is not installed, and is needed to play a video" };
  // A still picture whose tool started later is drawn on top of the video.
  const lastStartOfStills = Math.max(0, ...runningTools(processes).map(({ pid }) => processStartTicks(pid)));
  const isWanted = ({ socket, pid }: RunningVideo): boolean =>
    players.some((player) => player.socket === socket) && processStartTicks(pid) >= lastStartOfStills;
  await stop(running.filter((video) => video.socket && !isWanted(video)));
  const missing = players.filter(({ socket }) => !running.some((video) => video.socket === socket && isWanted(video)));
  const results = await Promise.all(missing.map((player) => start(root, player, request).catch(startFailure)));
  const failure = results.find((result) => result.failure)?.failure;
  if (!failure) await updateUserVideos(root, request, running, record);
  return { failure, started: results.flatMap(({ started = [] }) => started) };
}

async function sendToMpv(socket: string, command: unknown[]): Promise<boolean> {
  const { promise: answered, resolve } = Promise.withResolvers<unknown>();
  const greeting = `${JSON.stringify({ command })}\n`;
  const connection = await connectSocket(socket, { greeting, data: resolve, closed: () => resolve(undefined) }).catch(
    () => undefined,
  );
  if (connection) await waitAtMost(SOCKET_WAIT_MS, answered);
  connection?.close();
  return connection !== undefined;
}

/** Pauses or resumes our videos. A new mpv may not have opened its socket yet. */
export async function pauseVideos(paused: boolean): Promise<void> {
  const send = ({ socket, pid }: RunningVideo): Promise<boolean> =>
    pollUntil(
      async () => !socket || !processIdentity(pid) || sendToMpv(socket, ["set_property", "pause", paused]),
      SOCKET_WAIT_MS,
    );
  await Promise.all(runningVideos().map(send));
}
