// Sets the wallpaper through whichever of its daemons runs.

import { statIfThere } from "../../base/files.ts";
import { runCommand } from "../../system/commands.ts";
import type { HyprlandIpc } from "../../system/hyprland/ipc.ts";
import { ownProcesses } from "../../system/processes.ts";

export const WALLPAPER_TOOLS = ["awww", "swww", "hyprpaper"] as const;
export type WallpaperTool = (typeof WALLPAPER_TOOLS)[number];

export interface WallpaperSpec {
  /** A path, or else `from` names the value that holds one. */
  image?: string;
  from?: string;
  tool?: WallpaperTool;
  /** For paths that are not from the root. */
  folders: string[];
}

const TOOLS: Record<WallpaperTool, { process: string; command: string }> = {
  awww: { process: "awww-daemon", command: 'awww img "$IMAGE"' },
  swww: { process: "swww-daemon", command: 'swww img "$IMAGE"' },
  // No monitor's name means those that its config does not name, so each is named too.
  // Before 0.8 an image had to be loaded first, which `reload` does. hyprctl exits 0 whatever the answer.
  hyprpaper: {
    process: "hyprpaper",
    command: `set -f; for monitor in "" $MONITORS; do
said=$(hyprctl hyprpaper wallpaper "$monitor,$IMAGE")
case $said in *preload*) said=$(hyprctl hyprpaper reload "$monitor,$IMAGE") ;; esac
case $said in "" | ok) ;; *) echo "$said" >&2; exit 1 ;; esac
done`,
  },
};

/** Returns what went wrong, if anything did. */
export async function setWallpaper(
  path: string,
  only: WallpaperTool | undefined,
  hyprland: HyprlandIpc,
): Promise<string | undefined> {
  if (!statIfThere(path)?.isFile()) return `${path} does not exist`;
  const tools = only ? [only] : WALLPAPER_TOOLS;
  const running = ownProcesses(tools.map((tool) => TOOLS[tool].process)).map(({ name }) => name);
  const tool = tools.find((each) => running.includes(TOOLS[each].process));
  if (!tool) return `it waits for ${tools.join(" or ")} to run`;
  if (tool === "hyprpaper" && path.includes(",")) return "hyprpaper cannot be given a path with a comma in it";
  const monitors = tool === "hyprpaper" ? await hyprland.query("monitors").catch(() => undefined) : undefined;
  const MONITORS = Array.isArray(monitors) ? monitors.map((monitor) => monitor?.name).join(" ") : "";
  const result = await runCommand(TOOLS[tool].command, 15_000, { env: { IMAGE: path, MONITORS } });
  return result.failure && `${tool} ${result.failure}`;
}
