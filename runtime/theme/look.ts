// The palette and the wallpaper, which may each depend on the other, from the settings as they are now.

import { followLinks } from "../base/files.ts";
import { isError, type Problem, warning } from "../base/problem.ts";
import type { TomlFile } from "../languages/toml.ts";
import { movingWatch } from "../system/watch-path.ts";
import type { Locations } from "./locations.ts";
import type { Strings } from "./logic/context.ts";
import { LookFiles } from "./look-files.ts";
import type { Colors } from "./palette/derive.ts";
import { type Moment, type OwnLook, PaletteEngine } from "./palette/engine.ts";
import { LastGood } from "./palette/last-good.ts";
import type { Palette } from "./palette/make.ts";
import { Images, type Lookup } from "./palette/pictures/images.ts";
import type { Mode } from "./palette/roles.ts";
import { type PaletteSettings, settle } from "./palette/settle.ts";
import {
  BUILD_AGAIN,
  halvesOf,
  type PaletteLayer,
  readPaletteLayer,
  readWallpaperLayer,
  strangeMode,
  valueNamed,
  type WallpaperLayer,
} from "./settings/look-layer.ts";
import type { LookSpec, ThemeData } from "./theme-data.ts";
import { type Picture, WallpaperEngine } from "./wallpaper/engine.ts";
import { halfFor, leadingMonitor, settleWallpaper, workspaceImages } from "./wallpaper/settle.ts";

export const SHOWING = "current_wallpaper";
export const SHOWN_WORKSPACES = "shown_workspaces";
const DESKTOP_MODE = "color_scheme";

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
  isConnected?(monitor: string): boolean;
  /** In place of the root's. */
  catalog?: string;
  /** Those of an earlier look, whose pictures need not be read again. */
  images?: Images;
}

export class Look {
  wallpaperSettings: WallpaperLayer;
  readonly files: LookFiles;
  readonly wallpaper: WallpaperEngine;
  /** The names that a key may have in place of a path or a mode. */
  readonly values: ReadonlySet<string>;
  private readonly spec: LookSpec;
  private readonly readsDesktop: boolean;
  private readonly images: Images;
  private readonly paletteEngine: PaletteEngine;
  /** The files' layers, and over them those of the scenes that are on. */
  private palettes: { files: readonly PaletteLayer[]; scenes: readonly PaletteLayer[] };
  private mistakes: { palette: Problem[]; wallpaper: Problem[] } = { palette: [], wallpaper: [] };
  /** The last reading of `current_wallpaper`, and whether something else has put it in the place of these. */
  private seen: { reading?: string; foreign?: readonly Picture[] } = {};

  constructor(
    theme: Pick<ThemeData, "look" | "files" | "profile"> & { watchers: object },
    locations: Locations,
    private readonly host: LookHost = {},
  ) {
    const { onChange, catalog } = host;
    const { look } = theme;
    this.spec = look;
    this.palettes = { files: look.palette, scenes: [] };
    this.readsDesktop = DESKTOP_MODE in theme.watchers;
    this.values = new Set([...look.inputs, ...look.derived]);
    const changed = (): void => {
      this.doubt();
      onChange?.();
    };
    this.images = host.images ?? new Images(locations.root, onChange && changed);
    this.files = new LookFiles(theme, locations, catalog);
    const watch = movingWatch(changed);
    const keeping = onChange && {
      follow: (choice: PaletteSettings, failed: boolean) => watch(this.files.behind(choice, failed)),
      lastGood: new LastGood(locations.root, theme.profile),
    };
    const supplies = { schemes: this.files.schemes, colorOf: this.colorOf };
    this.paletteEngine = new PaletteEngine(settle(look.palette), supplies, keeping);
    this.wallpaperSettings = settleWallpaper(look.wallpaper);
    this.wallpaper = new WallpaperEngine(locations.root, onChange && changed);
  }

  get palette(): Palette {
    return this.paletteEngine.current;
  }

  get paletteSettings(): PaletteSettings {
    return this.paletteEngine.settings;
  }

  /** The palette's mode may depend on `color_scheme`: it names that, or code decides it that can read it. */
  get followsDesktop(): boolean {
    const { mode, modeRank, logic } = this.paletteSettings;
    const input = valueNamed(mode, this.values);
    if (input === DESKTOP_MODE) return true;
    const byCode = this.spec.derived.includes(input ?? "") || (logic && modeRank !== "stronger");
    return byCode && this.readsDesktop;
  }

  paletteFor(own: OwnLook): Palette {
    return this.paletteEngine.paletteFor(own);
  }

  /** The wallpaper, if the palette comes from one or we put one up. */
  get picture(): string | undefined {
    return (this.paletteSettings.ofScene ? undefined : this.palette.image) ?? this.pictures[0]?.path;
  }

  /** A monitor's or a workspace's. A role that a scene gives stays the scene's. */
  colorsWith(roles: Colors): Strings {
    const taken = this.palettes.scenes.flatMap(({ colors }) => Object.keys(colors));
    const own = Object.entries(roles).filter(([role]) => !taken.includes(role));
    return own.length > 0 ? this.paletteEngine.colorsWith(Object.fromEntries(own)) : this.palette.colors;
  }

  set scenes(scenes: readonly PaletteLayer[]) {
    if (!Bun.deepEquals(scenes, this.palettes.scenes)) this.layer({ ...this.palettes, scenes });
  }

  get pictures(): readonly Picture[] {
    return this.wallpaper.pictures;
  }

  get problems(): Problem[] {
    return [...this.paletteProblems, ...this.wallpaperProblems];
  }

  get paletteProblems(): Problem[] {
    return [...this.mistakes.palette, ...this.unmade];
  }

  /** Why valid settings give no palette. */
  get unmade(): Problem[] {
    const { problem } = this.paletteEngine;
    return problem ? [problem] : [];
  }

  get wallpaperProblems(): Problem[] {
    return [...this.mistakes.wallpaper, ...this.wallpaper.problems];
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

  get wallpaperInputs(): string[] {
    const images = Object.values(this.wallpaperSettings.images).flatMap(halvesOf);
    return images.flatMap((given) => valueNamed(given, this.values) ?? []);
  }

  get inputs(): string[] {
    return [...this.paletteInputs, ...this.wallpaperInputs];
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
    const files = [...this.spec.palette, ...palettes];
    const file = all.findLast((_, at) => palettes[at]?.mode !== undefined)?.file;
    inPalette.push(...strangeMode(settle(files).mode, this.values, { file }));
    if (!inPalette.some(isError)) this.layer({ ...this.palettes, files });
    if (!inWallpaper.some(isError)) this.wallpaperSettings = settleWallpaper([...this.spec.wallpaper, ...wallpapers]);
    const mistakes = (problems: Problem[], inputs: string[]): Problem[] => [
      ...problems.map((found) => ({ ...found, hint: `${found.hint ?? ""} The previous settings still apply.`.trim() })),
      ...inputs
        .filter((name) => !available(name))
        .map((name) => warning("needs-build", `A setting uses ${name}, which this daemon does not read.`, BUILD_AGAIN)),
    ];
    this.mistakes = {
      palette: mistakes(inPalette, this.paletteInputs),
      wallpaper: mistakes(inWallpaper, this.wallpaperInputs),
    };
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
        if (leader === undefined) return given && this.files.locate(given);
        placed = true;
        this.place(textOf, mode, leader);
        if (this.wallpaper.isWaiting(leader)) return undefined;
        const ours = this.pictures.find(({ monitor }) => monitor === leader)?.path;
        const replaced = valueNamed(image, this.values) === SHOWING && this.isReplaced(given);
        if (ours && !replaced) return ours;
        // With neither, the palette fails for the same reason as the wallpaper, and so stays.
        const other = given || textOf(halfFor(this.wallpaperSettings.images[leader] ?? "", mode));
        return other ? this.files.locate(other) : "";
      },
    });
    if (!placed) this.place(textOf, this.palette.colors.mode as Mode);
  }

  /** The tool has failed, so the one that is showing gives the colours. */
  giveWay(): void {
    this.seen.foreign = this.pictures;
  }

  /** Ours has been put up afresh. */
  insist(): void {
    this.seen.foreign = undefined;
  }

  private layer(palettes: Look["palettes"]): void {
    this.palettes = palettes;
    this.paletteEngine.settings = settle([...palettes.files, ...palettes.scenes]);
  }

  private doubt(): void {
    this.files.forget();
    this.paletteEngine.doubt();
    this.wallpaper.doubt();
  }

  private readonly colorOf = (path: string): Lookup => this.images.lookUp(path);

  /** Set if the palette's `image` is a wallpaper that we put up. */
  private leaderFor(image: string, mode: Mode): string | undefined {
    const monitor = leadingMonitor(this.wallpaperSettings, (name) => this.host.isConnected?.(name) ?? true);
    if (monitor === undefined) return undefined;
    const given = halfFor(this.wallpaperSettings.images[monitor] ?? "", mode);
    return given === image || valueNamed(image, this.values) === SHOWING ? monitor : undefined;
  }

  private place(textOf: (given: string) => string | undefined, mode: Mode, leader?: string): void {
    const { every = 0 } = this.wallpaperSettings;
    const ofWorkspaces = workspaceImages(this.spec.workspaceWallpapers, () => textOf(SHOWN_WORKSPACES));
    const images = { ...this.wallpaperSettings.images, ...ofWorkspaces };
    const wishes = Object.entries(images).flatMap(([monitor, given]) => {
      const half = halfFor(given, mode);
      const path = textOf(half) ?? "";
      const colorOf = monitor === leader ? this.colorOf : undefined;
      return half === "" ? [] : [{ monitor, path: path && this.files.locate(path), colorOf }];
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
}
