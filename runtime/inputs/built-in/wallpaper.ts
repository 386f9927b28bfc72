// The wallpaper that is showing, from whichever of awww, swww, hyprpaper and swaybg runs.

import { join, resolve } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere, writeIfChanged } from "../../base/files.ts";
import { cacheHome, stateFile } from "../../base/paths.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { runCommand } from "../../system/commands.ts";
import { commandLine, ownProcesses } from "../../system/processes.ts";
import { watchPaths } from "../../system/watch-path.ts";
import { every, type Start } from "../input.ts";
import type { InputSpec } from "./kernel.ts";

const QUERIES: Array<[daemon: string, command: string, path: RegExp]> = [
  ["awww-daemon", "awww query", /currently displaying: image: (.+)/],
  ["swww-daemon", "swww query", /currently displaying: image: (.+)/],
  ["hyprpaper", "hyprctl hyprpaper listactive", /^[^/\n]*(?: =|:) (\/.+)/m],
];

const NOT_SHOWING = "none of awww, swww, hyprpaper and swaybg is showing an image";

async function showing(): Promise<string | undefined> {
  const running = ownProcesses([...QUERIES.map(([daemon]) => daemon), "swaybg"]);
  for (const [daemon, command, path] of QUERIES) {
    const result = running.some(({ name }) => name === daemon) ? await runCommand(command, 2000) : undefined;
    const found = result && result.failure === undefined ? path.exec(result.output)?.[1] : undefined;
    if (found) return found;
  }
  const swaybg = running.findLast(({ name }) => name === "swaybg")?.pid;
  const args = swaybg ? commandLine(swaybg) : [];
  const image = args[args.findIndex((arg) => arg === "-i" || arg === "--image") + 1 || args.length];
  return image && resolve(followLinks(`/proc/${swaybg}/cwd`), image);
}

export function currentWallpaper({ interval = 10_000 }: InputSpec): Start {
  return (sink, { hyprland, root }) => {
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
      const path = await showing();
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
      event: (name, layer) => name === "openlayer" && /paper|www/.test(layer) && setTimeout(read, 200),
    });
    every(interval, read);
    return read;
  };
}
