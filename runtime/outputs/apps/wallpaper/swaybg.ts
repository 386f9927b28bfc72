// Sets the wallpaper by starting a new swaybg. The old one is stopped once the new one has drawn, so nothing flashes.

import { readIfThere, statIfThere } from "../../../base/files.ts";
import { socketOrLockPath } from "../../../base/paths.ts";
import { truncate } from "../../../base/problem.ts";
import { environmentOf, processActivity } from "../../../system/processes.ts";
import {
  type Backgrounds,
  backgroundsOfPid,
  sortPidsOldestFirst,
  swaybgArguments,
} from "../../../system/wallpaper/swaybg-arguments.ts";
import type { WallpaperRecord } from "./saved-state.ts";
import { startFailure, startTool, stopToolsAfterDelay } from "./tool-processes.ts";
import type { ToolResult, WallpaperRequest } from "./tool-request.ts";

const MODES = { cover: "fill", contain: "fit", stretch: "stretch", center: "center", tile: "tile" };
const POLL_MS = 40;
/** swaybg has drawn once it has been idle for this many polls in a row, each a round trip to Hyprland. */
const IDLE_POLLS = 4;
const LONGEST_START_MS = 30_000;
/** Finds the errors in swaybg's log, which has other lines too. */
const ERROR_LINE = /(?:Failed|Unable) to .*|Missing a required.*/;
const UNREADABLE = /Failed to load image: (.*)/;
/** This environment variable marks a swaybg that shows a picture of ours. */
const MARKER_VARIABLE = "HYPRICER_WALLPAPER";

/** Replaces the user's pictures with ours. Each output keeps its colour, and its mode unless `fit` is set. */
export function withOurPictures(
  theirs: Backgrounds,
  { files, monitors, fit }: Pick<WallpaperRequest, "files" | "monitors" | "fit">,
): Backgrounds {
  // swaybg also accepts an output's description, and then ignores an entry with that output's name.
  const nameOf = (output: string): string => monitors.find(({ description }) => description === output)?.name ?? output;
  const old: Backgrounds = new Map([...theirs].map(([output, background]) => [nameOf(output), background]));
  const outputs = new Set([...old.keys(), ...[...files.keys()].map((monitor) => monitor || "*")]);
  return new Map(
    [...outputs].sort().map((output) => {
      const [image, had] = [files.get(output) ?? files.get(""), old.get(output) ?? old.get("*")];
      const usual = had?.image && had.mode !== "solid_color" ? had.mode : "fill";
      const mode = fit ? MODES[fit] : usual;
      return [output, image ? { image, mode, color: had?.color } : (had ?? {})];
    }),
  );
}

export function isOurSwaybg(pid: number): boolean {
  return environmentOf(pid)?.[MARKER_VARIABLE] !== undefined;
}

/** `rewritten` means that a file now contains another picture. */
export async function setWithSwaybg(
  root: string,
  task: WallpaperRequest,
  record: WallpaperRecord,
  rewritten: boolean,
): Promise<ToolResult> {
  const pids = sortPidsOldestFirst(task.pids);
  const merged = [...withOurPictures(new Map(Object.entries(record.theirSwaybg ?? {})), task)];
  // The user's picture may have been deleted since.
  const args = swaybgArguments(new Map(merged.filter(([, { image }]) => !image || statIfThere(image))));
  if (args.length === 0) return { oldStopped: stopToolsAfterDelay(pids, 0) };
  const top = pids.at(-1);
  const isUp = top !== undefined && Bun.deepEquals(swaybgArguments(backgroundsOfPid(top)), args);
  if (isUp && !rewritten) return { oldStopped: stopToolsAfterDelay(pids.slice(0, -1)) };
  const shown = await start(args, socketOrLockPath(root, "swaybg.log"), task).catch(startFailure);
  return shown.failure ? shown : { ...shown, oldStopped: stopToolsAfterDelay(pids) };
}

async function start(args: string[], log: string, task: WallpaperRequest): Promise<ToolResult> {
  const child = startTool(["swaybg", ...args], log, { [MARKER_VARIABLE]: task.files.size > 0 ? "1" : undefined });
  const began = performance.now();
  let [quiet, last]: [number, number | undefined] = [0, undefined];
  while (quiet < IDLE_POLLS && performance.now() - began < LONGEST_START_MS) {
    await Promise.all([task.pingCompositor(), Bun.sleep(POLL_MS)]);
    const activity = processActivity(child.pid);
    const logged = readIfThere(log) ?? "";
    const errorLine = ERROR_LINE.exec(logged)?.[0];
    if (errorLine || child.exitCode !== null || child.signalCode !== null) {
      child.kill();
      const failure = errorLine ? `reported: ${truncate(errorLine.replace(/\.$/, ""))}` : "exited immediately";
      return { failure, refusedFile: UNREADABLE.exec(logged)?.[1] };
    }
    quiet = activity?.asleep && activity.ticks === last ? quiet + 1 : 0;
    last = activity?.ticks;
  }
  return { started: [child.pid] };
}
