// Saves the last wallpaper that was seen. The daemon may start before the tool and exit after it, and the colours stay.

import { rmSync } from "node:fs";
import { followLinks, readIfThere, statIfThere, writeIfChanged } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";

const fileOf = (root: string): string => stateFile(root, "wallpaper");

export function lastWallpaper(root: string): string | undefined {
  const path = readIfThere(fileOf(root));
  return path && statIfThere(path) ? path : undefined;
}

/** If the write fails, the next login starts from the default. */
export function saveLastWallpaper(root: string, path: string): void {
  tryOrUndefined(() => writeIfChanged(fileOf(root), path));
}

/** `removed` are pictures that hypricer has taken off the screen, so their colours must not stay. */
export function forgetLastWallpaper(root: string, removed: readonly string[]): void {
  const path = lastWallpaper(root);
  if (path && removed.includes(followLinks(path))) rmSync(fileOf(root), { force: true });
}
