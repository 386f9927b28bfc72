// The wallpapers that come with hypricer. They are copied, because a wallpaper tool needs a path that survives an
// upgrade.

import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { statIfThere, whyNotWritten, writeAtomically } from "../../runtime/base/files.ts";
import { dataHome, makeLiveFolder, shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { DRAWN_WALLPAPERS_SUBFOLDER, NAMED_WALLPAPERS_FOLDER } from "../../runtime/theme/picture-and-scheme-finder.ts";
import { listPictures } from "../../runtime/theme/wallpaper/slideshow.ts";
import { ASSETS_FOLDER } from "../bundled-files.ts";

export const BUILT_IN_WALLPAPER_FOLDER: string = join(ASSETS_FOLDER, "templates/wallpapers");

function builtInFiles(): string[] {
  const drawn = listPictures(join(BUILT_IN_WALLPAPER_FOLDER, DRAWN_WALLPAPERS_SUBFOLDER));
  return [...listPictures(BUILT_IN_WALLPAPER_FOLDER), ...drawn.map((name) => join(DRAWN_WALLPAPERS_SUBFOLDER, name))];
}

export function builtInWallpaperNames(): string[] {
  return builtInFiles().map((file) => parse(file).name);
}

/** The names of those that are not drawn in the palette. */
export function builtInPhotoNames(): string[] {
  return listPictures(BUILT_IN_WALLPAPER_FOLDER).map((file) => parse(file).name);
}

export function wallpaperCopyFolder(): string {
  return join(dataHome(), "hypricer/wallpapers");
}

/** Turns a path to a copy of a built-in picture or folder into the path of the original. Other paths are unchanged. */
export function withBuiltInFolder(root: string, path: string): string {
  const copies = [wallpaperCopyFolder(), join(root, NAMED_WALLPAPERS_FOLDER)];
  const folder = copies.find((each) => path === each || path.startsWith(`${each}/`));
  return folder ? BUILT_IN_WALLPAPER_FOLDER + path.slice(folder.length) : path;
}

/** Copies them to where a daemon looks for a setting that is only a name. */
export function copyWallpapersForDaemon(root: string): void {
  makeLiveFolder(root);
  copyBuiltInWallpapers(join(root, NAMED_WALLPAPERS_FOLDER));
}

/** Copies all of them, so that `next` works, and returns the folder. Existing files are kept. */
export function copyBuiltInWallpapers(folder = wallpaperCopyFolder()): string {
  try {
    for (const file of builtInFiles().filter((each) => !statIfThere(join(folder, each))))
      writeAtomically(join(folder, file), readFileSync(join(BUILT_IN_WALLPAPER_FOLDER, file)));
  } catch (thrown) {
    fail(
      "cannot-write",
      `The built-in wallpapers cannot be copied to ${shortenHome(folder)}: ${whyNotWritten(thrown)}.`,
    );
  }
  return folder;
}

/** Returns undefined if no built-in picture has that name. */
export function builtInWallpaperPath(name: string): string | undefined {
  const file = builtInFiles().find((each) => parse(each).name === name);
  return file && join(copyBuiltInWallpapers(), file);
}
