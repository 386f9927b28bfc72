// The programs that show a wallpaper.

import { environmentOf, ownProcesses, processIdentity } from "../processes.ts";

/** Where several run, the first is taken. */
export const WALLPAPER_TOOLS = ["awww", "swww", "hyprpaper", "swaybg"] as const;
export type WallpaperTool = (typeof WALLPAPER_TOOLS)[number];

const PROCESSES: Record<WallpaperTool, string> = {
  awww: "awww-daemon",
  swww: "swww-daemon",
  hyprpaper: "hyprpaper",
  swaybg: "swaybg",
};

/** The namespaces of their layers. */
export const WALLPAPER_LAYER = /paper|www/;

/** Those of this desktop, and not of another login's. */
export function runningTools(): Array<{ tool: WallpaperTool; pid: number }> {
  const ours = process.env.WAYLAND_DISPLAY;
  const running = ownProcesses(Object.values(PROCESSES)).filter(({ pid }) => {
    const environment = environmentOf(pid);
    const elsewhere = (name: string): boolean => (environment?.[name] ?? process.env[name]) !== process.env[name];
    return (
      processIdentity(pid) !== undefined && !elsewhere("XDG_RUNTIME_DIR") && !(ours && elsewhere("WAYLAND_DISPLAY"))
    );
  });
  return WALLPAPER_TOOLS.flatMap((tool) =>
    running.filter(({ name }) => name === PROCESSES[tool]).map(({ pid }) => ({ tool, pid })),
  );
}
