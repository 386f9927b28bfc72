// Stores the wallpapers that hypricer has set, and those that the user had before, for later daemons too.

import { rmSync } from "node:fs";
import { readJsonIfThere, statIfThere, writeIfChanged } from "../../../base/files.ts";
import { stateFile } from "../../../base/paths.ts";
import type { VideoCommand } from "../../../system/wallpaper/running-videos.ts";
import type { Background } from "../../../system/wallpaper/swaybg-arguments.ts";
import type { SwwwScaling } from "../../../system/wallpaper/swww-daemon.ts";

export interface WallpaperRecord {
  /** By monitor, with `""` for all other monitors. */
  ours: Record<string, { file: string; stamp: string }>;
  theirs: Record<string, string>;
  /** The arguments of the user's own swaybg, by output. */
  theirSwaybg?: Record<string, Background>;
  /** The Hyprland instance in which the user's own swaybg last ran. */
  theirSwaybgSession?: string;
  /** How swww scaled the user's own picture, by monitor. */
  theirScaling?: Record<string, SwwwScaling>;
  /** The user's own videos that were stopped. */
  theirVideos?: VideoCommand[];
}

const fileOf = (root: string): string => stateFile(root, "wallpaper-shown.json");

export function hasWallpaperRecord(root: string): boolean {
  return statIfThere(fileOf(root)) !== undefined;
}

export function readWallpaperRecord(root: string): WallpaperRecord {
  return { ours: {}, theirs: {}, ...readJsonIfThere<object>(fileOf(root)) };
}

export function writeWallpaperRecord(root: string, record: WallpaperRecord): void {
  if (Object.keys(record.ours).length === 0) rmSync(fileOf(root), { force: true });
  else writeIfChanged(fileOf(root), JSON.stringify(record));
}
