// The folders of wallpapers that the studio offers, and their pictures.

import { basename, dirname, join } from "node:path";
import { listIfThere, readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { configHome, dataFolders, expandHome, home, shortenHome } from "../../../../runtime/base/paths.ts";
import { clip, fail } from "../../../../runtime/base/problem.ts";
import { picturesIn } from "../../../../runtime/theme/wallpaper/folder.ts";
import { BUILT_IN_PICTURES, copiedPictures, copyPictures } from "../../../actions/switching/built-in-pictures.ts";
import { folderOf } from "../../../actions/switching/pictures.ts";
import { fromHere } from "../../../actions/switching/schemes.ts";
import { type Batch, CARDS_PER_BATCH, type Given, type PictureCard } from "../../protocol.ts";
import { searchMatcher } from "../../words.ts";
import type { Desk } from "../desk.ts";
import { fileName } from "../findings.ts";
import type { Pictures } from "./pictures.ts";

const WALLPAPER_FOLDER_NAME = /^(?:wall(?:s|papers?)?|backgrounds?)$/i;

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
  const pictures = new Set(picturesIn(folder));
  return visibleEntries(folder).filter((path) => !pictures.has(basename(path)) && statIfThere(path)?.isDirectory());
}

export class WallpaperGallery {
  private readonly added: string[] = [];

  constructor(
    private readonly root: string,
    private readonly desktop: Desk,
    private readonly pictures: Pictures,
  ) {}

  folders(): PictureCard[] {
    return this.all().map((folder) => ({
      id: this.pictures.register(folder),
      name: folder === BUILT_IN_PICTURES ? "Built in" : fileName(this.root, folder),
    }));
  }

  /** Adds a folder and its subfolders. Returns the id of the first one that has pictures. */
  add(typed: string): string {
    const path = fromHere(typed.trim());
    const folder = statIfThere(path)?.isFile() ? dirname(path) : path;
    const hint = /^\s*[~/]/.test(typed) ? undefined : "Start the path with ~ or /.";
    if (!statIfThere(folder)) fail("folder-not-found", `There is no folder ${clip(typed)}.`, hint);
    const found = [folder, ...subfolders(folder)].filter((each) => picturesIn(each).length > 0);
    const first =
      found[0] ?? fail("no-pictures", `There are no pictures in ${shortenHome(folder)} or its direct subfolders.`);
    this.added.unshift(...found);
    return this.pictures.register(first === copiedPictures() ? BUILT_IN_PICTURES : first);
  }

  batch({ search, folder, from = 0 }: Given<"wallpapers">): Batch<PictureCard> {
    const { pictures } = this;
    const matches = searchMatcher(search);
    const paths = this.all()
      .filter((each) => folder === undefined || pictures.idOf(each) === folder)
      .flatMap((each) =>
        picturesIn(each).flatMap((name) => (matches(`${basename(each)} ${name}`) ? join(each, name) : [])),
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
    return path.startsWith(BUILT_IN_PICTURES) ? path.replace(BUILT_IN_PICTURES, copyPictures) : path;
  }

  /** Returns all folders that have pictures, with the user's own folders first. */
  private all(): string[] {
    const { root, desktop } = this;
    const parents = [picturesFolder(), home(), configHome(), join(configHome(), "hypr"), root];
    const folders = [
      ...this.added,
      ...(desktop.live?.status.look.wallpapers ?? []).map(folderOf),
      ...(desktop.wallpaper ? [dirname(desktop.wallpaper)] : []),
      ...[...parents, ...visibleEntries(join(root, "themes"))].flatMap(wallpaperFolders),
      BUILT_IN_PICTURES,
      ...dataFolders().flatMap((folder) => [...wallpaperFolders(folder), join(folder, "hypr")]),
      picturesFolder(),
    ].map((folder) => (folder === copiedPictures() ? BUILT_IN_PICTURES : folder));
    return [...new Set(folders)].filter((folder) => picturesIn(folder).length > 0);
  }
}
