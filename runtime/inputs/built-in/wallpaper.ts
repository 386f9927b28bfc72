// The wallpaper that is showing, from whichever of awww, swww, hyprpaper and swaybg runs.

import { join } from "node:path";
import { listIfThere, readIfThere, statIfThere, writeIfChanged } from "../../base/files.ts";
import { cacheHome, stateFile } from "../../base/paths.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { showing } from "../../system/wallpaper/showing.ts";
import { WALLPAPER_LAYER } from "../../system/wallpaper/tools.ts";
import { watchPaths } from "../../system/watch-path.ts";
import { every, type Start } from "../input.ts";
import type { InputSpec } from "./kernel.ts";

const NOT_SHOWING = "none of awww, swww, hyprpaper and swaybg is showing an image";

export function currentWallpaper({ interval = 10_000 }: InputSpec): Start {
  return (sink, { hyprland, root, primaryMonitor }) => {
    // At a login the daemon may start before the tool, and at a logout outlive it. The colours stay meanwhile.
    const note = stateFile(root, "wallpaper");
    const last = (): string | undefined => {
      const path = readIfThere(note);
      return path && statIfThere(path) ? path : undefined;
    };
    // The first reading may take longer than the start waits.
    const known = last();
    if (known) sink.set(known);
    const read = oneAtATime(async () => {
      const shown = await showing();
      const path = shown.get(primaryMonitor() ?? "") ?? shown.get("") ?? shown.values().next().value;
      if (!path) return sink.unavailable(NOT_SHOWING, last());
      sink.set(path);
      try {
        writeIfChanged(note, path);
      } catch {
        // The next login starts from the default.
      }
    });
    // swww and awww note each image in their cache, and a new swaybg opens a layer. hyprpaper gives no sign.
    const caches = ["swww", "awww"].map((tool) => join(cacheHome(), tool));
    watchPaths([...caches, ...caches.flatMap((folder) => listIfThere(folder).map((name) => join(folder, name)))], () =>
      setTimeout(read, 200),
    );
    hyprland.listen({
      connection: read,
      event: (name, layer) => name === "openlayer" && WALLPAPER_LAYER.test(layer) && setTimeout(read, 200),
    });
    every(interval, read);
    return read;
  };
}
