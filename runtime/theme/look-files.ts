// Finds the pictures and schemes that the palette and wallpaper settings name.

import { join } from "node:path";
import { listIfThere, statIfThere } from "../base/files.ts";
import type { Locations } from "./locations.ts";
import { catalogFile } from "./palette/schemes/catalog.ts";
import { HeldSchemes } from "./palette/schemes/held.ts";
import { OWN_SCHEMES, Schemes } from "./palette/schemes/schemes.ts";
import type { PaletteSettings } from "./palette/settle.ts";
import { halvesOf } from "./settings/look-layer.ts";
import type { ThemeData } from "./theme-data.ts";

const CACHE_SIZE = 64;

export class LookFiles {
  readonly held: HeldSchemes;
  readonly schemes: Schemes;
  private readonly folders: readonly string[];
  private readonly located = new Map<string, string>();

  constructor(
    { look, files }: Pick<ThemeData, "look" | "files">,
    private readonly locations: Locations,
    catalog = catalogFile(locations.root),
  ) {
    this.folders = look.folders;
    this.held = new HeldSchemes(look.schemes, catalog);
    const copies = Object.keys(files).filter((path) => path.startsWith(`${OWN_SCHEMES}/`));
    this.schemes = new Schemes({
      ...this.held,
      locate: (path) => this.candidates(path).find((location) => statIfThere(location)?.isFile()),
      own: () => [
        ...copies.map((path) => path.slice(OWN_SCHEMES.length + 1)),
        ...listIfThere(locations.inRoot(OWN_SCHEMES)),
      ],
    });
  }

  /** Cached until `clearCache`, so that a cycle does not touch the disk. */
  locate(path: string): string {
    if (this.located.size > CACHE_SIZE) this.forget();
    const find = (): string => this.candidates(path).find(statIfThere) ?? this.locations.inRoot(path);
    return this.located.getOrInsertComputed(path, find);
  }

  forget(): void {
    this.located.clear();
  }

  /** Returns the files that a palette depends on. One that has `failed` may be waiting for the catalog. */
  behind({ scheme, image }: PaletteSettings, failed: boolean): string[] {
    if (!scheme) return image ? [image] : [];
    const files = halvesOf(scheme).map((given) => this.locate(given));
    return [...files, this.locations.inRoot(OWN_SCHEMES), ...(failed ? [this.held.file] : [])];
  }

  private candidates(path: string): string[] {
    const options = /^[/~]/.test(path) ? [path] : [path, ...this.folders.map((folder) => join(folder, path))];
    return options.map((option) => this.locations.of(option));
  }
}
