// Finds the videos that mpvpaper plays, from its command line.

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { followLinks } from "../../base/files.ts";
import { commandLine, environmentOf } from "../processes.ts";
import { processesInThisSession } from "./running-tools.ts";

export interface RunningVideo {
  pid: number;
  /** The names of its monitors. `""` stands for all. */
  monitors: string[];
  file: string;
  command: { args: string[]; folder: string };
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
  resume: { type: "string", short: "Z" },
} as const;

export function canPlayVideos(): boolean {
  return Bun.which("mpvpaper", { PATH: process.env.PATH }) !== null;
}

export function runningVideos(): RunningVideo[] {
  return processesInThisSession(["mpvpaper"]).map(({ pid }) => {
    const [args, folder] = [commandLine(pid).slice(1), followLinks(`/proc/${pid}/cwd`)];
    const [outputs = "", file = ""] = parseArgs({
      args,
      options: OPTIONS_WITH_VALUES,
      strict: false,
    }).positionals.slice(-2);
    return {
      pid,
      monitors: /^(?:\*|all)$/i.test(outputs) ? [""] : outputs.split(/[ ,]+/),
      file: resolve(folder, file),
      command: { args, folder },
      socket: environmentOf(pid)?.[SOCKET_VARIABLE],
    };
  });
}
