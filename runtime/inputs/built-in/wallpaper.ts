// The `current_wallpaper` input: the picture that a wallpaper tool or a desktop shell is showing.

import { join } from "node:path";
import { listIfThere } from "../../base/files.ts";
import { cacheHome } from "../../base/paths.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { shellsInUse } from "../../settings/runtime-toml.ts";
import { lastWallpaper, saveLastWallpaper } from "../../system/wallpaper/last-shown.ts";
import { queryCurrentWallpapers } from "../../system/wallpaper/query-current.ts";
import { programInUse, WALLPAPER_LAYER_PATTERN, wallpaperProcesses } from "../../system/wallpaper/running-tools.ts";
import { createPathWatcher, watchPaths } from "../../system/watch-path.ts";
import { pollEvery, type StartInput } from "../input.ts";
import type { BuiltInInputOptions } from "./kernel-files.ts";

const NOT_SHOWING = "no wallpaper tool or shell that hypricer knows is showing an image";

export function currentWallpaper({ interval = 10_000 }: BuiltInInputOptions): StartInput {
  return (sink, { hyprland, root, primaryMonitor }) => {
    // The first reading may take longer than the daemon waits at its start.
    const known = lastWallpaper(root);
    if (known) sink.set(known);
    const watchProgram = createPathWatcher(() => void read());
    const read = oneAtATime(async () => {
      const running = wallpaperProcesses();
      const inUse = programInUse(running, shellsInUse(root));
      watchProgram(inUse?.program.wallpaperFiles?.() ?? []);
      const shown = await queryCurrentWallpapers(running, inUse);
      const path = shown.get(primaryMonitor() ?? "") ?? shown.get("") ?? shown.values().next().value;
      if (!path) return sink.unavailable(NOT_SHOWING, lastWallpaper(root));
      sink.set(path);
      saveLastWallpaper(root, path);
    });
    // swww and awww write each image to their cache, and a new swaybg opens a layer. hyprpaper can only be polled.
    const caches = ["swww", "awww"].map((tool) => join(cacheHome(), tool));
    const entries = caches.flatMap((folder) => listIfThere(folder).map((name) => join(folder, name)));
    const readSoon = (): Timer => setTimeout(read, 200);
    watchPaths([...caches, ...entries], readSoon);
    hyprland.listen({
      connection: read,
      event: (name, layer) => name === "openlayer" && WALLPAPER_LAYER_PATTERN.test(layer) && readSoon(),
    });
    return pollEvery(interval, read);
  };
}
