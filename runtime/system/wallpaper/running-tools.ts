// The programs that show a wallpaper.

import { findProgram } from "../find-program.ts";
import { environmentOf, findUserProcesses, processIdentity } from "../processes.ts";

/** If several are running, the first in this list is used. */
export const WALLPAPER_TOOLS = ["awww", "swww", "hyprpaper", "swaybg"] as const;
export type WallpaperTool = (typeof WALLPAPER_TOOLS)[number];

const PROCESSES: Record<WallpaperTool, string> = {
  awww: "awww-daemon",
  swww: "swww-daemon",
  hyprpaper: "hyprpaper",
  swaybg: "swaybg",
};

/** Matches the namespaces of these tools' layers. */
export const WALLPAPER_LAYER_PATTERN = /paper|www/;

/** While mpvpaper has stopped itself to save power, it is replaced by a holder. */
export const VIDEO_PROCESSES = ["mpvpaper", "mpvpaper-holder"];

/** Finds the wallpaper programs of this desktop session, and not those of another login. It reads all of /proc. */
export function wallpaperProcesses(): Array<{ name: string; pid: number }> {
  const ours = process.env.WAYLAND_DISPLAY;
  return findUserProcesses([...Object.values(PROCESSES), ...VIDEO_PROCESSES]).filter(({ pid }) => {
    const environment = environmentOf(pid);
    const elsewhere = (name: string): boolean => (environment?.[name] ?? process.env[name]) !== process.env[name];
    return (
      processIdentity(pid) !== undefined && !elsewhere("XDG_RUNTIME_DIR") && !(ours && elsewhere("WAYLAND_DISPLAY"))
    );
  });
}

export function runningTools(running = wallpaperProcesses()): Array<{ tool: WallpaperTool; pid: number }> {
  return WALLPAPER_TOOLS.flatMap((tool) =>
    running.filter(({ name }) => name === PROCESSES[tool]).map(({ pid }) => ({ tool, pid })),
  );
}

export function canPlayVideos(): boolean {
  return findProgram("mpvpaper") !== undefined;
}
