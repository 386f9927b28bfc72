// Turns the argument of `hypricer wallpaper` into a list of pictures to try.

import { basename, dirname, join } from "node:path";
import { builtInWallpaperNames, builtInWallpaperPath } from "../../../codegen/load/built-in-wallpapers.ts";
import { closestName } from "../../../runtime/base/did-you-mean.ts";
import { hasVideoExtension } from "../../../runtime/base/file-names.ts";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { rotated } from "../../../runtime/base/object-helpers.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { SlideshowPositions } from "../../../runtime/settings/slideshow-positions.ts";
import { queryOriginalWallpapers } from "../../../runtime/system/wallpaper/query-current.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-wallpaper-status.ts";
import { listPictures, rotateToNextPicture } from "../../../runtime/theme/wallpaper/slideshow.ts";
import { resolvePathArgument } from "./find-schemes.ts";
import { DIRECTIONS, type Direction, orderByDirection, suggestKeyword } from "./next-previous.ts";

export type Wallpaper = PaletteWallpaperStatus["wallpapers"][number];

/** One monitor's change. */
export interface WallpaperChange {
  /** The empty string means every monitor that has no wallpaper of its own. */
  monitor: string;
  /** The file or folder to store. It is undefined if the stored setting does not change. */
  setting?: string;
  folder?: string;
  /** The first of these that can be shown is used. */
  paths: string[];
}

/** Returns our wallpapers, and for the other monitors the ones that the user's own tool shows. */
export async function listShownWallpapers({ wallpapers }: PaletteWallpaperStatus): Promise<Wallpaper[]> {
  if (wallpapers.some(({ monitor }) => monitor === null)) return wallpapers;
  const theirs = [...(await queryOriginalWallpapers())].filter(
    ([name]) => !wallpapers.some(({ monitor }) => monitor === name),
  );
  return [...theirs.map(([monitor, path]) => ({ monitor: monitor || null, path, folder: null })), ...wallpapers];
}

export function wallpaperOnMonitor(wallpapers: readonly Wallpaper[], monitor: string): Wallpaper | undefined {
  const on = (name: string | null): Wallpaper | undefined => wallpapers.find((each) => each.monitor === name);
  return on(monitor || null) ?? on(null) ?? wallpapers[0];
}

export function folderOfWallpaper({ folder, path }: Wallpaper): string {
  return folder ?? dirname(path);
}

export function noWallpaperHint(): string {
  return `Name a folder: hypricer wallpaper DIR. Or a built-in picture: ${builtInWallpaperNames().join(", ")}.`;
}

function namesIn(folder: string): string[] {
  const names = listPictures(folder);
  if (names.length > 0) return names;
  if (!statIfThere(folder))
    fail(
      "folder-not-found",
      `The wallpaper folder ${shortenHome(folder)} no longer exists.`,
      "Name another: hypricer wallpaper DIR",
    );
  const hint = listIfThere(folder).some(hasVideoExtension)
    ? "To play its videos, install mpvpaper."
    : "Subfolders are not searched.";
  return fail("no-pictures", `There are no pictures in ${shortenHome(folder)}.`, hint);
}

/** Moves on in every folder that is in use. For a single picture, it uses the folder that the picture is in. */
export function planWallpaperCycle(
  step: Direction,
  wallpapers: readonly Wallpaper[],
  monitor: string,
): WallpaperChange[] {
  const folders = wallpapers.filter((each) => each.folder && (monitor === "" || each.monitor === monitor));
  const current =
    wallpaperOnMonitor(wallpapers, monitor) ?? fail("no-wallpaper", "No wallpaper is set.", noWallpaperHint());
  return (folders.length > 0 ? folders : [current]).map((wallpaper) => {
    const [folder, name] = [folderOfWallpaper(wallpaper), basename(wallpaper.path)];
    const paths = orderByDirection(step, rotateToNextPicture(namesIn(folder), name), name).map((each) =>
      join(folder, each),
    );
    if (folders.length > 0) return { monitor: wallpaper.monitor ?? "", folder, paths };
    return { monitor, setting: folder, folder, paths };
  });
}

/** Looks for `given` in the working folder, the current wallpaper's folder, and then the built-in pictures. */
export function planWallpaperFromPath(
  root: string,
  given: string,
  wallpapers: readonly Wallpaper[],
  monitor: string,
): WallpaperChange {
  if (given === "") fail("empty-path", "The path of the wallpaper is empty.");
  const current = wallpaperOnMonitor(wallpapers, monitor);
  const options = [
    resolvePathArgument(given),
    ...(current && !given.includes("/") ? [join(folderOfWallpaper(current), given)] : []),
  ];
  const path =
    options.find((option) => statIfThere(option)) ?? builtInWallpaperPath(given) ?? failNotFound(given, options);
  if (statIfThere(path)?.isDirectory()) {
    const names = namesIn(path);
    // Continue from the picture that was last shown from this folder.
    const at = names.indexOf(new SlideshowPositions(root).get(monitor, path)?.name ?? "");
    const paths = rotated(names, at).map((name) => join(path, name));
    return { monitor, setting: path, folder: path, paths };
  }
  const stays = current?.folder === dirname(path) && (current.monitor ?? "") === monitor;
  return stays ? { monitor, folder: dirname(path), paths: [path] } : { monitor, setting: path, paths: [path] };
}

function failNotFound(given: string, options: readonly string[]): never {
  const near = options
    .map((path) => [dirname(path), closestName(basename(path), listIfThere(dirname(path)))] as const)
    .flatMap(([folder, name]) => (name ? shortenHome(join(folder, name)) : []));
  const hint =
    suggestKeyword(given, [...DIRECTIONS, "reset"]) ??
    (near[0] && `Did you mean "${near[0]}"?`) ??
    suggestKeyword(given, builtInWallpaperNames());
  fail("file-not-found", `There is no picture or folder ${given}.`, hint);
}
