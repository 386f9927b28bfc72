// The programs that show a wallpaper.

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

/** Finds the processes with these names that run in this desktop session, and not those of another login. */
export function processesInThisSession(names: string[]): Array<{ name: string; pid: number }> {
  const ours = process.env.WAYLAND_DISPLAY;
  return findUserProcesses(names).filter(({ pid }) => {
    const environment = environmentOf(pid);
    const elsewhere = (name: string): boolean => (environment?.[name] ?? process.env[name]) !== process.env[name];
    return (
      processIdentity(pid) !== undefined && !elsewhere("XDG_RUNTIME_DIR") && !(ours && elsewhere("WAYLAND_DISPLAY"))
    );
  });
}

export function runningTools(): Array<{ tool: WallpaperTool; pid: number }> {
  const running = processesInThisSession(Object.values(PROCESSES));
  return WALLPAPER_TOOLS.flatMap((tool) =>
    running.filter(({ name }) => name === PROCESSES[tool]).map(({ pid }) => ({ tool, pid })),
  );
}
