// The palette and the wallpaper, which may each depend on the other, from the settings as they are now.

import { join } from "node:path";
import { followLinks, listIfThere, statIfThere } from "../base/files.ts";
import { isError, type Problem, warning } from "../base/problem.ts";
import type { TomlFile } from "../languages/toml.ts";
import type { Locations } from "./locations.ts";
import type { Strings } from "./logic/context.ts";
import { type Moment, PaletteEngine } from "./palette/engine.ts";
import type { Palette } from "./palette/make.ts";
import { Images, type Lookup } from "./palette/pictures/images.ts";
import type { Mode } from "./palette/roles.ts";
import { catalogFile } from "./palette/schemes/catalog.ts";
import { HeldSchemes } from "./palette/schemes/held.ts";
import { OWN_SCHEMES, Schemes } from "./palette/schemes/schemes.ts";
import { type PaletteSettings, settle } from "./palette/settle.ts";
import {
  halvesOf,
  readPaletteLayer,
  readWallpaperLayer,
  strangeMode,
  valueNamed,
  type WallpaperLayer,
} from "./settings/look-layer.ts";
import type { LookSpec, ThemeData } from "./theme-data.ts";
import { type Picture, WallpaperEngine } from "./wallpaper/engine.ts";
import { halfFor, leadingMonitor, settleWallpaper } from "./wallpaper/settle.ts";

export const SHOWING = "current_wallpaper";
export const BUILD_AGAIN = "Build again.";

/** For `status`, and for the commands that change the look. */
export interface LookStatus {
  /** The name or the file of the one that is showing. */
  scheme: string | null;
  /** Null if the theme has no palette. */
  mode: Mode | null;
  /** The picture that the colours come from. */
  image: string | null;
  wallpapers: Array<{ monitor: string | null; path: string; folder: string | null }>;
}

export interface LookHost {
  /** With it, files are followed and state is written. */
  onChange?(): void;
  /** Our wallpaper is on its way to the screen, so another that is seen there is none of the user's choosing. */
  isSettling?(): boolean;
  /** In place of the root's. */
  catalog?: string;
}

export class Look {
  wallpaperSettings: WallpaperLayer;
  readonly held: HeldSchemes;
  private readonly spec: LookSpec;
  private readonly values: ReadonlySet<string>;
  private readonly images: Images;
  private readonly schemes: Schemes;
  private readonly paletteEngine: PaletteEngine;
  private readonly wallpaper: WallpaperEngine;
  private readonly located = new Map<string, string>();
  private mistakes: Problem[] = [];
  /** The last reading of `current_wallpaper`, and whether something else has put it in the place of these. */
  private seen: { reading?: string; foreign?: readonly Picture[] } = {};

  constructor(
    { look, files }: Pick<ThemeData, "look" | "files">,
    private readonly locations: Locations,
    private readonly host: LookHost = {},
  ) {
    const { onChange, catalog } = host;
    this.spec = look;
    this.values = new Set([...look.inputs, ...look.derived]);
    const changed = (): void => {
      this.doubt();
      onChange?.();
    };
    this.images = new Images(locations.root, onChange && changed);
    this.held = new HeldSchemes(look.schemes, catalog ?? catalogFile(locations.root));
    const copies = Object.keys(files).filter((path) => path.startsWith(`${OWN_SCHEMES}/`));
    this.schemes = new Schemes({
      ...this.held,
      locate: (path) => this.candidates(path).find((location) => statIfThere(location)?.isFile()),
      own: () => [
        ...copies.map((path) => path.slice(OWN_SCHEMES.length + 1)),
        ...listIfThere(locations.inRoot(OWN_SCHEMES)),
      ],
    });
    const supplies = { schemes: this.schemes, colorOf: this.colorOf };
    const filesOf = (choice: PaletteSettings): string[] => this.filesOf(choice);
    this.paletteEngine = new PaletteEngine(settle(look.palette), supplies, filesOf, onChange && changed);
    this.wallpaperSettings = settleWallpaper(look.wallpaper);
    this.wallpaper = new WallpaperEngine(locations.root, onChange && changed);
  }

  get palette(): Palette {
    return this.paletteEngine.current;
  }

  get paletteSettings(): PaletteSettings {
    return this.paletteEngine.settings;
  }

  get pictures(): readonly Picture[] {
    return this.wallpaper.pictures;
  }

  get problems(): Problem[] {
    return [...this.mistakes, ...this.paletteProblems, ...this.wallpaper.problems];
  }

  get paletteProblems(): Problem[] {
    const { problem } = this.paletteEngine;
    return problem ? [problem] : [];
  }

  /** Set while an image is being read. Evaluate again after it. */
  get pending(): Promise<void> | undefined {
    return this.images.working?.then(() => this.doubt());
  }

  get mayReadPictures(): boolean {
    const { image, logic } = this.paletteSettings;
    return image !== undefined || (logic && this.spec.logicChoosesImages);
  }

  /** The values that the palette's keys name. */
  get paletteInputs(): string[] {
    const { mode, image } = this.paletteSettings;
    return [mode, image].flatMap((given) => valueNamed(given, this.values) ?? []);
  }

  get inputs(): string[] {
    const images = Object.values(this.wallpaperSettings.images).flatMap(halvesOf);
    return [...this.paletteInputs, ...images.flatMap((given) => valueNamed(given, this.values) ?? [])];
  }

  get status(): LookStatus {
    const { scheme, image, colors } = this.palette;
    return {
      scheme: scheme?.name ?? null,
      mode: this.spec.colourful ? (colors.mode as Mode) : null,
      image: image ?? null,
      wallpapers: this.pictures.map(({ monitor, path, folder }) => ({
        monitor: monitor || null,
        path,
        folder: folder ?? null,
      })),
    };
  }

  /** `layers` lie over the theme's, weakest first. With a mistake in them, the last good settings stay. */
  configure(layers: readonly TomlFile[], stored: TomlFile | undefined, available: (input: string) => boolean): void {
    const all = [...layers, ...(stored ? [stored] : [])];
    const [inPalette, inWallpaper]: [Problem[], Problem[]] = [[], []];
    const palettes = all.map((toml) => ({ ...readPaletteLayer(toml, inPalette), stored: toml === stored }));
    const wallpapers = all.map((toml) => readWallpaperLayer(toml, inWallpaper));
    const palette = settle([...this.spec.palette, ...palettes]);
    const file = all.findLast((_, at) => palettes[at]?.mode !== undefined)?.file;
    inPalette.push(...strangeMode(palette.mode, this.values, { file }));
    if (!inPalette.some(isError)) this.paletteEngine.settings = palette;
    if (!inWallpaper.some(isError)) this.wallpaperSettings = settleWallpaper([...this.spec.wallpaper, ...wallpapers]);
    const lacking = this.inputs.filter((name) => !available(name));
    this.mistakes = [
      ...[...inPalette, ...inWallpaper].map((found) => ({
        ...found,
        hint: `${found.hint ?? ""} The look stays.`.trim(),
      })),
      ...lacking.map((name) => warning(`The look names ${name}, which this daemon does not read.`, BUILD_AGAIN)),
    ];
    this.doubt();
  }

  update(data: Strings, runLogic: Moment["runLogic"]): void {
    const textOf = (given: string | undefined): string | undefined => {
      const name = valueNamed(given, this.values);
      return name === undefined ? given : (data[name] ?? "");
    };
    let placed = false;
    this.paletteEngine.update({
      runLogic,
      fill: (settings) => ({ ...settings, mode: textOf(settings.mode) || undefined }),
      imageFile: (image, mode, fromLogic) => {
        const given = (fromLogic ? image : textOf(image)) ?? "";
        const leader = fromLogic ? undefined : this.leaderFor(image, mode);
        if (leader === undefined) return given && this.locate(given);
        placed = true;
        this.place(textOf, mode, leader);
        if (this.wallpaper.isWaiting(leader)) return undefined;
        const ours = this.pictures.find(({ monitor }) => monitor === leader)?.path;
        const replaced = valueNamed(image, this.values) === SHOWING && this.isReplaced(given);
        return ours && !replaced ? ours : given && this.locate(given);
      },
    });
    if (!placed) this.place(textOf, this.palette.colors.mode as Mode);
  }

  /** The tool has refused our picture, so the one that is showing gives the colours. */
  giveWay(): void {
    this.seen.foreign = this.pictures;
  }

  /** Ours has been put up afresh. */
  insist(): void {
    this.seen.foreign = undefined;
  }

  private doubt(): void {
    this.located.clear();
    this.paletteEngine.doubt();
    this.wallpaper.doubt();
  }

  private readonly colorOf = (path: string): Lookup => this.images.lookUp(path);

  /** Set if the palette's `image` is a wallpaper that we put up. */
  private leaderFor(image: string, mode: Mode): string | undefined {
    const monitor = leadingMonitor(this.wallpaperSettings);
    if (monitor === undefined) return undefined;
    const given = halfFor(this.wallpaperSettings.images[monitor] ?? "", mode);
    return given === image || valueNamed(image, this.values) === SHOWING ? monitor : undefined;
  }

  private place(textOf: (given: string) => string | undefined, mode: Mode, leader?: string): void {
    const { images, every = 0 } = this.wallpaperSettings;
    const wishes = Object.entries(images).flatMap(([monitor, given]) => {
      const half = halfFor(given, mode);
      const path = textOf(half) ?? "";
      const colorOf = monitor === leader ? this.colorOf : undefined;
      return half === "" ? [] : [{ monitor, path: path && this.locate(path), colorOf }];
    });
    this.wallpaper.update(wishes, every);
  }

  /** The user has put up another picture since, with a tool of their own. */
  private isReplaced(reading: string): boolean {
    if (reading !== this.seen.reading) {
      const ours = this.pictures.some(({ file }) => file === followLinks(reading));
      const news = this.seen.reading !== undefined && reading !== "" && !ours && !this.host.isSettling?.();
      this.seen = { reading, foreign: news ? this.pictures : undefined };
    }
    return this.seen.foreign === this.pictures;
  }

  private candidates(path: string): string[] {
    const options = /^[/~]/.test(path) ? [path] : [path, ...this.spec.folders.map((folder) => join(folder, path))];
    return options.map((option) => this.locations.of(option));
  }

  /** Remembered, so that a cycle asks the disk nothing. */
  private locate(path: string): string {
    if (this.located.size > 64) this.located.clear();
    const found =
      this.located.get(path) ??
      this.candidates(path).find((location) => statIfThere(location)) ??
      this.locations.inRoot(path);
    this.located.set(path, found);
    return found;
  }

  private filesOf({ scheme, image }: PaletteSettings): string[] {
    if (!scheme) return image ? [image] : [];
    const files = halvesOf(scheme).map((given) => this.locate(given));
    return [...files, this.locations.inRoot(OWN_SCHEMES), ...(this.paletteEngine.problem ? [this.held.file] : [])];
  }
}
