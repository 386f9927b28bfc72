// The folders of wallpapers that the studio offers, and their pictures.

import { basename, dirname, join } from "node:path";
import {
  BUILT_IN_WALLPAPER_FOLDER,
  copyBuiltInWallpapers,
  withBuiltInFolder,
} from "../../../../codegen/load/built-in-wallpapers.ts";
import { listIfThere, readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { configHome, expandHome, home, shortenHome, xdgDataFolders } from "../../../../runtime/base/paths.ts";
import { fail, truncate } from "../../../../runtime/base/problem.ts";
import { DRAWN_WALLPAPERS_SUBFOLDER } from "../../../../runtime/theme/picture-and-scheme-finder.ts";
import { listPictures } from "../../../../runtime/theme/wallpaper/slideshow.ts";
import { resolvePathArgument } from "../../../actions/switching/find-schemes.ts";
import { folderOfWallpaper } from "../../../actions/switching/resolve-wallpaper-argument.ts";
import { CARDS_PER_BATCH, type CallArguments, type CardBatch, type WallpaperCard } from "../../protocol.ts";
import { searchMatcher } from "../../text-helpers.ts";
import { pathForDisplay } from "../problem-tracker.ts";
import type { DesktopState } from "../real-desktop-state.ts";
import { AddedFolders } from "./added-folders.ts";
import type { ServedPictures } from "./served-pictures.ts";

const WALLPAPER_FOLDER_NAME = /^(?:wall(?:s|papers?)?|backgrounds?)$/i;
const BUILT_IN_FOLDER_NAMES = new Map([
  [BUILT_IN_WALLPAPER_FOLDER, "Built in"],
  [join(BUILT_IN_WALLPAPER_FOLDER, DRAWN_WALLPAPERS_SUBFOLDER), "Built in, drawn in the palette"],
]);

function picturesFolder(): string {
  const named = /^XDG_PICTURES_DIR="(.+)"/m.exec(readIfThere(join(configHome(), "user-dirs.dirs")) ?? "")?.[1];
  return named ? expandHome(named.replace(/^\$HOME/, "~")) : join(home(), "Pictures");
}

function visibleEntries(folder: string): string[] {
  return listIfThere(folder)
    .filter((name) => !name.startsWith("."))
    .map((name) => join(folder, name));
}

/** Returns the folders in `parent` that have a name such as `wallpapers`, and their subfolders. */
function wallpaperFolders(parent: string): string[] {
  return visibleEntries(parent)
    .filter((path) => WALLPAPER_FOLDER_NAME.test(basename(path)))
    .flatMap((folder) => [folder, ...subfolders(folder)]);
}

function subfolders(folder: string): string[] {
  const pictures = new Set(listPictures(folder));
  return visibleEntries(folder).filter((path) => !pictures.has(basename(path)) && statIfThere(path)?.isDirectory());
}

export class WallpaperGallery {
  private readonly added: AddedFolders;

  constructor(
    private readonly root: string,
    private readonly desktop: DesktopState,
    private readonly pictures: ServedPictures,
  ) {
    this.added = new AddedFolders(root);
  }

  folders(): WallpaperCard[] {
    return this.all().map((folder) => ({
      id: this.pictures.register(folder),
      name: BUILT_IN_FOLDER_NAMES.get(folder) ?? pathForDisplay(this.root, folder),
    }));
  }

  /** Adds a folder and its subfolders. Returns the id of the first one that has pictures. */
  add(typed: string): string {
    const path = resolvePathArgument(typed.trim());
    const folder = statIfThere(path)?.isFile() ? dirname(path) : path;
    const hint = /^\s*[~/]/.test(typed) ? undefined : "Start the path with ~ or /.";
    if (!statIfThere(folder)) fail("folder-not-found", `There is no folder ${truncate(typed)}.`, hint);
    const found = [folder, ...subfolders(folder)].filter((each) => listPictures(each).length > 0);
    const first =
      found[0] ?? fail("no-pictures", `There are no pictures in ${shortenHome(folder)} or its direct subfolders.`);
    this.added.add(folder);
    return this.pictures.register(withBuiltInFolder(this.root, first));
  }

  batch({ search, folder, from = 0 }: CallArguments<"wallpapers">): CardBatch<WallpaperCard> {
    const { pictures } = this;
    const matches = searchMatcher(search);
    const paths = this.all()
      .filter((each) => folder === undefined || pictures.idOf(each) === folder)
      .flatMap((each) =>
        listPictures(each).flatMap((name) => (matches(`${basename(each)} ${name}`) ? join(each, name) : [])),
      );
    return {
      cards: paths
        .slice(from, from + CARDS_PER_BATCH)
        .map((path) => ({ id: pictures.register(path), name: basename(path).replace(/\.\w+$/, "") })),
      next: paths.length > from + CARDS_PER_BATCH ? from + CARDS_PER_BATCH : undefined,
    };
  }

  /** Takes the id of a picture or a folder. Built-in pictures are first copied to the user's data folder. */
  pathToStore(id: string): string {
    const path = this.pictures.pathOf(id) ?? fail("unknown-picture", "That picture is not in the gallery.");
    return path.startsWith(BUILT_IN_WALLPAPER_FOLDER)
      ? path.replace(BUILT_IN_WALLPAPER_FOLDER, () => copyBuiltInWallpapers())
      : path;
  }

  /** Returns all folders that have pictures, with the user's own folders first. */
  private all(): string[] {
    const { root, desktop } = this;
    const parents = [picturesFolder(), home(), configHome(), join(configHome(), "hypr"), root];
    const folders = [
      ...this.added.paths.flatMap((folder) => [folder, ...subfolders(folder)]),
      ...(desktop.live?.status.look.wallpapers ?? []).map(folderOfWallpaper),
      ...(desktop.wallpaper ? [dirname(desktop.wallpaper)] : []),
      ...[...parents, ...visibleEntries(join(root, "themes"))].flatMap(wallpaperFolders),
      ...BUILT_IN_FOLDER_NAMES.keys(),
      ...xdgDataFolders().flatMap((folder) => [...wallpaperFolders(folder), join(folder, "hypr")]),
      picturesFolder(),
    ].map((folder) => withBuiltInFolder(root, folder));
    return [...new Set(folders)].filter((folder) => listPictures(folder).length > 0);
  }
}
