// Finds the videos that mpvpaper plays, from its command line.

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { followLinks } from "../../base/files.ts";
import { commandLine, environmentOf } from "../processes.ts";
import { VIDEO_PROCESSES, wallpaperProcesses } from "./running-tools.ts";

export interface VideoCommand {
  /** `""` stands for all monitors. */
  monitors: string[];
  args: string[];
  folder: string;
}

export interface RunningVideo extends VideoCommand {
  pid: number;
  file: string;
  /** mpv's control socket, if hypricer started this process. */
  socket?: string;
}

/** This environment variable marks an mpvpaper that plays a video of ours. */
export const SOCKET_VARIABLE = "HYPRICER_VIDEO_SOCKET";

const OPTIONS_WITH_VALUES = {
  "auto-mode": { type: "string", short: "a" },
  slideshow: { type: "string", short: "n" },
  layer: { type: "string", short: "l" },
  "mpv-options": { type: "string", short: "o" },
} as const;

export function runningVideos(running = wallpaperProcesses()): RunningVideo[] {
  return running
    .filter(({ name }) => VIDEO_PROCESSES.includes(name))
    .map(({ pid }) => {
      // The holder adds `-Z POSITION`.
      const args = commandLine(pid).filter((word, at, all) => at > 0 && word !== "-Z" && all[at - 1] !== "-Z");
      const folder = followLinks(`/proc/${pid}/cwd`);
      const [outputs = "", file = ""] = parseArgs({
        args,
        options: OPTIONS_WITH_VALUES,
        strict: false,
      }).positionals.slice(-2);
      return {
        pid,
        monitors: /^(?:\*|all)$/i.test(outputs) ? [""] : outputs.split(/[ ,]+/),
        file: resolve(folder, file),
        args,
        folder,
        socket: environmentOf(pid)?.[SOCKET_VARIABLE],
      };
    });
}
