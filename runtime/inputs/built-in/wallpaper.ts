// The `current_wallpaper` input: the picture that awww, swww, hyprpaper or swaybg is showing.

import { join } from "node:path";
import { listIfThere, readIfThere, statIfThere, writeIfChanged } from "../../base/files.ts";
import { cacheHome, stateFile } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { queryCurrentWallpapers } from "../../system/wallpaper/query-current.ts";
import { WALLPAPER_LAYER_PATTERN } from "../../system/wallpaper/running-tools.ts";
import { watchPaths } from "../../system/watch-path.ts";
import { pollEvery, type StartInput } from "../input.ts";
import type { BuiltInInputOptions } from "./kernel-files.ts";

const NOT_SHOWING = "none of awww, swww, hyprpaper and swaybg is showing an image";

export function currentWallpaper({ interval = 10_000 }: BuiltInInputOptions): StartInput {
  return (sink, { hyprland, root, primaryMonitor }) => {
    // The daemon may start before the tool and exit after it. The last path is saved, so that the colours stay.
    const savedFile = stateFile(root, "wallpaper");
    const last = (): string | undefined => {
      const path = readIfThere(savedFile);
      return path && statIfThere(path) ? path : undefined;
    };
    // The first reading may take longer than the daemon waits at its start.
    const known = last();
    if (known) sink.set(known);
    const read = oneAtATime(async () => {
      const shown = await queryCurrentWallpapers();
      const path = shown.get(primaryMonitor() ?? "") ?? shown.get("") ?? shown.values().next().value;
      if (!path) return sink.unavailable(NOT_SHOWING, last());
      sink.set(path);
      // If the path cannot be saved, the next login starts from the default.
      tryOrUndefined(() => writeIfChanged(savedFile, path));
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
