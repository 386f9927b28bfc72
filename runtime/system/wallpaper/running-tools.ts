// The programs that show a wallpaper.

import { findProgram } from "../find-program.ts";
import {
  commandLine,
  environmentOf,
  findUserProcesses,
  processIdentity,
  processNames,
  readProcStatFields,
} from "../processes.ts";
import type { WallpaperProgram } from "./program-types.ts";
import { wallpaperPrograms } from "./programs.ts";

/** If several are running, the first in this list is used. */
export const WALLPAPER_TOOLS = ["awww", "swww", "hyprpaper", "swaybg"] as const;
export type WallpaperTool = (typeof WALLPAPER_TOOLS)[number];

const PROCESSES: Record<WallpaperTool, string> = {
  awww: "awww-daemon",
  swww: "swww-daemon",
  hyprpaper: "hyprpaper",
  swaybg: "swaybg",
};

/** Matches the namespaces of the layers that these tools and the desktop shells draw on. */
export const WALLPAPER_LAYER_PATTERN = /paper|www|background|^quickshell$/;

/** While mpvpaper has stopped itself to save power, it is replaced by a holder. */
export const VIDEO_PROCESSES = ["mpvpaper", "mpvpaper-holder"];

/** For a moment, each program that a shell starts is a copy of the shell. */
function isCopyOfParent(pid: number): boolean {
  return Bun.deepEquals(commandLine(pid), commandLine(Number(readProcStatFields(pid)?.[1])));
}

/**
 * Finds the wallpaper tools and programs of this desktop session, and not those of another login. A program is listed by
 * its own name, and not that of its process. It reads all of /proc.
 */
export function wallpaperProcesses(): Array<{ name: string; pid: number }> {
  const [all, display] = [processNames(), process.env.WAYLAND_DISPLAY];
  const ofPrograms = [...wallpaperPrograms()].flatMap(([name, program]) =>
    findUserProcesses(program.processNames, all).flatMap(({ pid }) =>
      program.isOwnProcess?.(pid) === false || isCopyOfParent(pid) ? [] : { name, pid },
    ),
  );
  const ofTools = findUserProcesses([...Object.values(PROCESSES), ...VIDEO_PROCESSES], all);
  return [...ofTools, ...ofPrograms].filter(({ pid }) => {
    const environment = environmentOf(pid);
    const elsewhere = (name: string): boolean => (environment?.[name] ?? process.env[name]) !== process.env[name];
    return (
      processIdentity(pid) !== undefined && !elsewhere("XDG_RUNTIME_DIR") && !(display && elsewhere("WAYLAND_DISPLAY"))
    );
  });
}

/** A config is not enough, because it stays when its program is removed. */
export function isInstalled(name: string, { processNames, startsSwaybg }: WallpaperProgram): boolean {
  return findProgram([name, `${name}-shell`, ...processNames]) !== undefined || startsSwaybg?.() === true;
}

export interface ProgramInUse {
  name: string;
  program: WallpaperProgram;
  /** Undefined if it is not running. */
  pid?: number;
}

/** Returns the program that draws the wallpaper. If none does and no tool runs, it is one of the `expected` shells. */
export function programInUse(
  running = wallpaperProcesses(),
  expected: readonly string[] = [],
): ProgramInUse | undefined {
  const hasNoOtherTool = (program: WallpaperProgram): boolean =>
    runningTools(running).every(({ tool }) => tool === "swaybg" && program.startsSwaybg?.());
  const drawing = [...wallpaperPrograms()]
    .map(([name, program]) => ({ name, program, pid: running.findLast((each) => each.name === name)?.pid }))
    .filter(
      ({ name, program, pid }) =>
        pid !== undefined || (expected.includes(name) && hasNoOtherTool(program) && isInstalled(name, program)),
    )
    .filter(({ program }) => program.drawsWallpaper?.() !== false);
  return drawing.find(({ pid }) => pid !== undefined) ?? drawing[0];
}

export function runningTools(running = wallpaperProcesses()): Array<{ tool: WallpaperTool; pid: number }> {
  return WALLPAPER_TOOLS.flatMap((tool) =>
    running.filter(({ name }) => name === PROCESSES[tool]).map(({ pid }) => ({ tool, pid })),
  );
}

export function canPlayVideos(): boolean {
  return findProgram("mpvpaper") !== undefined;
}
