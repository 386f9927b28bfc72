// Finds the pictures and schemes that the palette and wallpaper settings name.

import { join } from "node:path";
import { listIfThere, statIfThere } from "../base/files.ts";
import { originalOf } from "../system/wallpaper/generated-pictures.ts";
import type { FileLocator } from "./file-locator.ts";
import type { PaletteSettings } from "./palette/merge-layers.ts";
import { catalogFile } from "./palette/schemes/built-in-catalog-format.ts";
import { BuiltInSchemeCache } from "./palette/schemes/built-in-scheme-cache.ts";
import { SchemeFinder, shellOfScheme, USER_SCHEMES_FOLDER } from "./palette/schemes/scheme-finder.ts";
import { darkAndLightValues } from "./palette-wallpaper-layer.ts";
import type { ThemeData } from "./theme-json-types.ts";

const CACHE_SIZE = 64;
/** A build copies the built-in pictures here, so that a setting can use one by its name. */
export const NAMED_WALLPAPERS_FOLDER = "live/wallpapers";
/** The built-in wallpapers that follow the palette are in this subfolder. */
export const DRAWN_WALLPAPERS_SUBFOLDER = "drawn";

/** The files that a built-in picture's name may stand for. */
function builtInWallpaperFiles(name: string): string[] {
  return [`${name}.jpg`, `${DRAWN_WALLPAPERS_SUBFOLDER}/${name}.svg`];
}

export class PictureSchemeFinder {
  readonly schemeCache: BuiltInSchemeCache;
  readonly schemes: SchemeFinder;
  private readonly folders: readonly string[];
  private readonly located = new Map<string, string>();

  constructor(
    { look, files }: Pick<ThemeData, "look" | "files">,
    private readonly locations: FileLocator,
    catalog = catalogFile(locations.root),
  ) {
    this.folders = look.folders;
    this.schemeCache = new BuiltInSchemeCache(look.schemes, catalog);
    const copies = Object.keys(files).filter((path) => path.startsWith(`${USER_SCHEMES_FOLDER}/`));
    this.schemes = new SchemeFinder({
      ...this.schemeCache,
      locate: (path) => this.candidates(path).find((location) => statIfThere(location)?.isFile()),
      own: () => [
        ...copies.map((path) => path.slice(USER_SCHEMES_FOLDER.length + 1)),
        ...listIfThere(locations.inRoot(USER_SCHEMES_FOLDER)),
      ],
    });
  }

  /** For a picture that we generated, it returns the original. Cached until `clearCache`, so that a cycle does not touch the disk. */
  locate(path: string): string {
    if (this.located.size > CACHE_SIZE) this.clearCache();
    const find = (): string => {
      const builtIn = builtInWallpaperFiles(path).map((file) =>
        this.locations.inRoot(join(NAMED_WALLPAPERS_FOLDER, file)),
      );
      return originalOf([...this.candidates(path), ...builtIn].find(statIfThere) ?? this.locations.inRoot(path));
    };
    return this.located.getOrInsertComputed(path, find);
  }

  clearCache(): void {
    this.located.clear();
  }

  /** Returns the files that a palette depends on. One that has `failed` may be waiting for the catalog. */
  dependencies({ scheme, image }: PaletteSettings, failed: boolean): string[] {
    if (!scheme) return image ? [image] : [];
    const files = darkAndLightValues(scheme).flatMap(
      (given) => shellOfScheme(given)?.schemeFiles() ?? this.locate(given),
    );
    return [...files, this.locations.inRoot(USER_SCHEMES_FOLDER), ...(failed ? [this.schemeCache.file] : [])];
  }

  private candidates(path: string): string[] {
    const options = /^[/~]/.test(path) ? [path] : [path, ...this.folders.map((folder) => join(folder, path))];
    return options.map((option) => this.locations.locate(option));
  }
}
