import { resolve } from "node:path";
import { expandHome, shortenHome } from "../../runtime/base/paths.ts";
import type { WallpaperChangeResult } from "../actions/switching/change-wallpaper.ts";
import { startDecoding } from "../actions/switching/decode-in-command.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import { print, printJson, printNote, printSuccess, replaceControlChars } from "../terminal-output.ts";
import { describeWhenApplied, joinSentences, printChangeWarnings } from "./report-setting-change.ts";

function describe(changed: WallpaperChangeResult, monitor: string | undefined): string {
  const { chosen, look } = changed;
  const shown = chosen.map(
    (each) =>
      `${each.monitor ? `On ${each.monitor}, the` : "The"} wallpaper ${changed.waiting ? "will be" : "is"} ${shortenHome(each.path)}.`,
  );
  const untouched = (look?.wallpapers ?? []).flatMap((each) =>
    each.monitor && !monitor && !chosen.some((one) => one.monitor === each.monitor) ? each.monitor : [],
  );
  return joinSentences(
    ...(chosen.length > 0 ? shown : ["The wallpaper is reset."]),
    chosen.length > 0 && untouched.length > 0 && `These monitors keep their own wallpaper: ${untouched.join(", ")}.`,
    changed.overruled &&
      "The colours still come from palette.source, until you run `hypricer config reset palette.source`.",
    describeWhenApplied(changed),
  );
}

/** Returns undefined if the shell leaves the wallpaper to another tool. */
async function setInShell(root: string, shell: string, path: string, monitor?: string): Promise<string | undefined> {
  const { changeWallpaperInShell } = await import("../actions/switching/through-shell.ts");
  const changed = await changeWallpaperInShell(root, shell, path, monitor);
  return changed && `The wallpaper in ${changed.title} is ${shortenHome(changed.chosen)}.`;
}

export const wallpaper = defineCommandWithRoot({
  args: {
    path: {
      type: "positional",
      required: false,
      valueHint: "PATH|next|previous|random|reset",
      description:
        "A picture, a folder of them, or a built-in one by its name. Without one, it prints the current wallpaper",
    },
    monitor: { type: "string", valueHint: "NAME", description: "Only for this monitor" },
    ...PROFILE_FLAG,
    ...JSON_FLAG,
  },
  examples: [
    "wallpaper dusk",
    "wallpaper ~/Pictures/walls",
    "wallpaper next",
    "wallpaper wide.png --monitor DP-1",
    "wallpaper reset",
  ],
  usesDaemon: true,
  async run({ path, profile, monitor, json }, root) {
    // Decoding takes longest, so it starts before the rest of the command is loaded.
    const started = path ? startDecoding(resolve(expandHome(path))) : undefined;
    const { changeWallpaper, currentWallpapers } = await import("../actions/switching/change-wallpaper.ts");
    const { wallpaperOnMonitor } = await import("../actions/switching/resolve-wallpaper-argument.ts");
    const { followedShell } = await import("../../runtime/settings/runtime-toml.ts");
    const shell = profile ? undefined : followedShell(root);
    const viaShell = path !== undefined && shell ? await setInShell(root, shell, path, monitor) : undefined;
    if (viaShell && !json) return printSuccess(replaceControlChars(viaShell));
    if (path !== undefined && !viaShell) {
      const changed = await changeWallpaper(root, path, { profile, monitor, started });
      printChangeWarnings(changed);
      if (!json) return printSuccess(replaceControlChars(describe(changed, monitor)));
    }
    const wallpapers = await currentWallpapers(root, profile);
    if (json) return printJson(wallpapers);
    const current = wallpaperOnMonitor(wallpapers, monitor ?? "");
    if (current) print(replaceControlChars(current.path));
    else printNote("No wallpaper is set, and none is showing.");
  },
});
