// The folders of wallpapers that the studio offers, and their pictures.

import { basename, dirname, join } from "node:path";
import { listIfThere, readIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { configHome, dataFolders, expandHome, home, shortenHome } from "../../../../runtime/base/paths.ts";
import { clip, fail } from "../../../../runtime/base/problem.ts";
import { picturesIn } from "../../../../runtime/theme/wallpaper/folder.ts";
import { BUILT_IN_PICTURES, copiedPictures, copyPictures } from "../../../actions/switching/built-in-pictures.ts";
import { folderOf } from "../../../actions/switching/pictures.ts";
import { fromHere } from "../../../actions/switching/schemes.ts";
import type { Batch, Given, PictureCard } from "../../protocol.ts";
import type { Desk } from "../desk.ts";
import { fileName } from "../findings.ts";
import type { Pictures } from "./pictures.ts";
import { BATCH, matcher } from "./search.ts";

const OF_WALLPAPERS = /^(?:wall(?:s|papers?)?|backgrounds?)$/i;

function picturesFolder(): string {
  const named = /^XDG_PICTURES_DIR="(.+)"/m.exec(readIfThere(join(configHome(), "user-dirs.dirs")) ?? "")?.[1];
  return named ? expandHome(named.replace(/^\$HOME/, "~")) : join(home(), "Pictures");
}

function within(folder: string): string[] {
  return listIfThere(folder)
    .filter((name) => !name.startsWith("."))
    .map((name) => join(folder, name));
}

/** Those in `parent` that are named for it, each with the folders in it. */
function wallpaperFolders(parent: string): string[] {
  return within(parent)
    .filter((path) => OF_WALLPAPERS.test(basename(path)))
    .flatMap((folder) => [folder, ...subfolders(folder)]);
}

function subfolders(folder: string): string[] {
  const pictures = new Set(picturesIn(folder));
  return within(folder).filter((path) => !pictures.has(basename(path)) && statIfThere(path)?.isDirectory());
}

export class WallpaperGallery {
  private readonly added: string[] = [];

  constructor(
    private readonly root: string,
    private readonly desk: Desk,
    private readonly pictures: Pictures,
  ) {}

  folders(): PictureCard[] {
    return this.all().map((folder) => ({
      id: this.pictures.list(folder),
      name: folder === BUILT_IN_PICTURES ? "Built in" : fileName(this.root, folder),
    }));
  }

  /** With the folders in it. Returns the id of the first that has pictures. */
  add(typed: string): string {
    const path = fromHere(typed.trim());
    const folder = statIfThere(path)?.isFile() ? dirname(path) : path;
    if (!statIfThere(folder))
      fail(
        "TODO",
        `There is no folder ${clip(typed)}.`,
        /^\s*[~/]/.test(typed) ? undefined : "Start its path with ~ or /.",
      );
    const found = [folder, ...subfolders(folder)].filter((each) => picturesIn(each).length > 0);
    const first =
      found[0] ?? fail("TODO", `There are no pictures in ${shortenHome(folder)}, or in the folders directly in it.`);
    this.added.unshift(...found);
    return this.pictures.list(first === copiedPictures() ? BUILT_IN_PICTURES : first);
  }

  batch({ search, folder, from = 0 }: Given<"wallpapers">): Batch<PictureCard> {
    const { pictures } = this;
    const matches = matcher(search);
    const paths = this.all()
      .filter((each) => folder === undefined || pictures.idOf(each) === folder)
      .flatMap((each) =>
        picturesIn(each).flatMap((name) => (matches(`${basename(each)} ${name}`) ? join(each, name) : [])),
      );
    return {
      cards: paths
        .slice(from, from + BATCH)
        .map((path) => ({ id: pictures.list(path), name: basename(path).replace(/\.\w+$/, "") })),
      next: paths.length > from + BATCH ? from + BATCH : undefined,
    };
  }

  /** The path to store for a picture or a folder that has been listed. */
  take(id: string): string {
    const path = this.pictures.pathOf(id) ?? fail("TODO", "That picture is not listed.");
    return path.startsWith(BUILT_IN_PICTURES) ? path.replace(BUILT_IN_PICTURES, copyPictures) : path;
  }

  /** The nearest to the user first. */
  private all(): string[] {
    const { root, desk } = this;
    const parents = [picturesFolder(), home(), configHome(), join(configHome(), "hypr"), root];
    const folders = [
      ...this.added,
      ...(desk.live?.status.look?.wallpapers ?? []).map(folderOf),
      ...(desk.wallpaper ? [dirname(desk.wallpaper)] : []),
      ...[...parents, ...within(join(root, "themes"))].flatMap(wallpaperFolders),
      BUILT_IN_PICTURES,
      ...dataFolders().flatMap((folder) => [...wallpaperFolders(folder), join(folder, "hypr")]),
      picturesFolder(),
    ].map((folder) => (folder === copiedPictures() ? BUILT_IN_PICTURES : folder));
    return [...new Set(folders)].filter((folder) => picturesIn(folder).length > 0);
  }
}
