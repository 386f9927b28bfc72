// Finds the picture on the screen from what the daemon has saved, without asking a wallpaper tool.

import { statIfThere } from "../../../base/files.ts";
import { stateFile } from "../../../base/paths.ts";
import { lastWallpaper } from "../../../system/wallpaper/last-shown.ts";
import { readWallpaperRecord } from "./saved-state.ts";

export const modifiedAt = (path: string): number => statIfThere(path)?.mtimeMs ?? 0;

/** The files that say what hypricer has set, and what it has last seen. */
export function wallpaperStateFiles(root: string): [record: string, seen: string] {
  return [stateFile(root, "wallpaper-shown.json"), stateFile(root, "wallpaper")];
}

export function pictureOnScreen(root: string, monitor = ""): string | undefined {
  const [recordFile, seenFile] = wallpaperStateFiles(root);
  const [{ ours }, seen] = [readWallpaperRecord(root), lastWallpaper(root)];
  const set = Object.values(ours).map(({ file }) => file);
  const isReplacedByUser = seen && !set.includes(seen) && modifiedAt(seenFile) > modifiedAt(recordFile);
  return isReplacedByUser ? seen : ((ours[monitor] ?? ours[""])?.file ?? seen ?? (monitor ? undefined : set[0]));
}
