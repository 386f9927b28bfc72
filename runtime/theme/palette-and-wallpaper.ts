// Computes the current palette and wallpaper (together, the "look"). Each may depend on the other.

import { followLinks } from "../base/files.ts";
import type { Mode } from "../base/palette-roles.ts";
import { isError, type Problem, warning } from "../base/problem.ts";
import { isStored, type Layer } from "../settings/layers.ts";
import { loadShell } from "../system/desktop-shells/shells.ts";
import { isGeneratedPicture } from "../system/wallpaper/generated-pictures.ts";
import { createPathWatcher } from "../system/watch-path.ts";
import type { FileLocator } from "./file-locator.ts";
import type { StringMap } from "./logic/context.ts";
import type { Colors } from "./palette/derive-missing-roles.ts";
import { LastGoodPalette } from "./palette/last-good-palette.ts";
import type { Palette } from "./palette/make-palette.ts";
import { mergePaletteLayers, type PaletteSettings, withShellOnTop } from "./palette/merge-layers.ts";
import { type AppPaletteOverride, type PaletteUpdateContext, PaletteUpdater } from "./palette/palette-updater.ts";
import { modeForPicture } from "./palette/picture-roles.ts";
import {
  BUILD_AGAIN_HINT,
  checkPaletteMode,
  darkAndLightValues,
  type PaletteLayer,
  PICTURE_MODE,
  readPaletteLayer,
  readWallpaperLayer,
  referencedInput,
  type WallpaperLayer,
} from "./palette-wallpaper-layer.ts";
import { describePaletteAndWallpaper, type PaletteWallpaperStatus } from "./palette-wallpaper-status.ts";
import { PictureSchemeFinder } from "./picture-and-scheme-finder.ts";
import { type ColorsLookup, PictureColorsCache } from "./pictures/colors-cache.ts";
import type { PaletteWallpaperSpec, ThemeData } from "./theme-json-types.ts";
import { type MonitorWallpaper, WallpaperChooser } from "./wallpaper/choose-pictures.ts";
import {
  mergeWallpaperLayers,
  paletteSourceMonitor,
  valueForMode,
  workspaceWallpapersByMonitor,
} from "./wallpaper/merge-layers.ts";

export const CURRENT_WALLPAPER_INPUT = "current_wallpaper";
export const SHOWN_WORKSPACES_INPUT = "shown_workspaces";
const DESKTOP_MODE = "color_scheme";

export interface PaletteWallpaperOptions {
  /** If this is set, files are watched and state is saved. */
  onChange?(): void;
  /** True while our wallpaper is being set. Another one that is seen meanwhile is not the user's choice. */
  isSettingWallpaper?(): boolean;
  isConnected?(monitor: string): boolean;
  /** A scheme catalog to use instead of the root's. */
  catalog?: string;
  /** An existing cache, so that pictures are not read again. */
  images?: PictureColorsCache;
}

export class PaletteAndWallpaper {
  wallpaperSettings: WallpaperLayer;
  followsShell = false;
  readonly files: PictureSchemeFinder;
  readonly wallpaper: WallpaperChooser;
  /** The names that a setting may use instead of a path or a mode. */
  readonly values: ReadonlySet<string>;
  private readonly spec: PaletteWallpaperSpec;
  private readonly readsDesktop: boolean;
  private readonly images: PictureColorsCache;
  private readonly paletteEngine: PaletteUpdater;
  /** The layers from files, and above them the layers of the scenes that are on. */
  private palettes: { files: readonly PaletteLayer[]; scenes: readonly PaletteLayer[] };
  private wallpapers: { files: readonly WallpaperLayer[]; scenes: readonly WallpaperLayer[] };
  private settingProblems: { palette: Problem[]; wallpaper: Problem[] } = { palette: [], wallpaper: [] };
  /** The last value of `current_wallpaper`. `replaced` is set if another program has replaced these pictures. */
  private seen: { reading?: string; replaced?: readonly MonitorWallpaper[] } = {};
  /** The value of `current_wallpaper`, if it is a picture that we generated. */
  private generatedPicture?: string;
  private pictureMode?: { file?: string; mode: Mode };

  constructor(
    theme: Pick<ThemeData, "look" | "files" | "profile"> & { watchers: object },
    locations: FileLocator,
    private readonly host: PaletteWallpaperOptions = {},
  ) {
    const { onChange, catalog } = host;
    const { look } = theme;
    this.spec = look;
    this.palettes = { files: look.palette, scenes: [] };
    this.wallpapers = { files: look.wallpaper, scenes: [] };
    this.readsDesktop = DESKTOP_MODE in theme.watchers;
    this.values = new Set([...look.inputs, ...look.derived]);
    const changed = (): void => {
      this.invalidate();
      onChange?.();
    };
    this.images = host.images ?? new PictureColorsCache(locations.root, onChange && changed);
    this.files = new PictureSchemeFinder(theme, locations, catalog);
    const watch = createPathWatcher(changed);
    const daemonServices = onChange && {
      follow: (choice: PaletteSettings, failed: boolean) => watch(this.files.dependencies(choice, failed)),
      lastGood: new LastGoodPalette(locations.root, theme.profile),
    };
    const sources = { schemes: this.files.schemes, colorsOf: this.colorsOf };
    this.paletteEngine = new PaletteUpdater(mergePaletteLayers(look.palette), sources, daemonServices);
    this.wallpaperSettings = mergeWallpaperLayers(look.wallpaper);
    this.wallpaper = new WallpaperChooser(locations.root, onChange && changed);
  }

  get palette(): Palette {
    return this.paletteEngine.current;
  }

  get paletteSettings(): PaletteSettings {
    return this.paletteEngine.settings;
  }

  /** True if the palette's mode may depend on `color_scheme`, directly or through logic. */
  get followsDesktop(): boolean {
    const { mode, modeRank, logic } = this.paletteSettings;
    const input = referencedInput(mode, this.values);
    if (input === DESKTOP_MODE) return true;
    const byCode = this.spec.derived.includes(input ?? "") || (logic && modeRank !== "stronger");
    return byCode && this.readsDesktop;
  }

  paletteFor(own: AppPaletteOverride): Palette {
    return this.paletteEngine.paletteFor(own);
  }

  /** For other tools' templates: the generated picture on the screen, or the palette's picture, or our wallpaper. */
  get picture(): string | undefined {
    return (
      this.generatedPicture ?? (this.paletteSettings.ofScene ? undefined : this.palette.image) ?? this.pictures[0]?.path
    );
  }

  /** Returns the colours for a monitor or workspace that sets these roles. A scene's roles take priority. */
  colorsWith(roles: Colors): StringMap {
    const taken = this.palettes.scenes.flatMap(({ colors }) => Object.keys(colors));
    const own = Object.entries(roles).filter(([role]) => !taken.includes(role));
    return own.length > 0 ? this.paletteEngine.colorsWith(Object.fromEntries(own)) : this.palette.colors;
  }

  /** Takes the layers of the scenes that are on. */
  setSceneLayers(palettes: readonly PaletteLayer[], wallpapers: readonly WallpaperLayer[]): void {
    if (!Bun.deepEquals(palettes, this.palettes.scenes)) this.setPaletteLayers({ ...this.palettes, scenes: palettes });
    if (!Bun.deepEquals(wallpapers, this.wallpapers.scenes))
      this.setWallpaperLayers({ ...this.wallpapers, scenes: wallpapers });
  }

  get pictures(): readonly MonitorWallpaper[] {
    return this.wallpaper.pictures;
  }

  get problems(): Problem[] {
    return [...this.paletteProblems, ...this.wallpaperProblems];
  }

  get paletteProblems(): Problem[] {
    return [...this.settingProblems.palette, ...this.paletteFailures];
  }

  /** Problems that kept valid settings from producing a palette. */
  get paletteFailures(): Problem[] {
    const { problem } = this.paletteEngine;
    return problem ? [problem] : [];
  }

  get wallpaperProblems(): Problem[] {
    return [...this.settingProblems.wallpaper, ...this.wallpaper.problems];
  }

  /** Set while a picture is being read. Evaluate again when it resolves. */
  get pending(): Promise<void> | undefined {
    return this.images.working?.then(() => this.invalidate());
  }

  get mayReadPictures(): boolean {
    const { image, logic, mode } = this.paletteSettings;
    return image !== undefined || mode === PICTURE_MODE || (logic && this.spec.logicChoosesImages);
  }

  /** The inputs and derived values that the palette's settings use. */
  get paletteInputs(): string[] {
    const { mode, image } = this.paletteSettings;
    const picture = image ?? (mode === PICTURE_MODE ? CURRENT_WALLPAPER_INPUT : undefined);
    return [mode, picture].flatMap((given) => referencedInput(given, this.values) ?? []);
  }

  get wallpaperInputs(): string[] {
    const images = Object.values(this.wallpaperSettings.images).flatMap(darkAndLightValues);
    if (this.recolorsUserPictures) images.push(CURRENT_WALLPAPER_INPUT);
    return images.flatMap((given) => referencedInput(given, this.values) ?? []);
  }

  /** True if some monitors may show a picture that the user has set with their own tool, and it is to be recoloured. */
  get recolorsUserPictures(): boolean {
    const { images, recolor = 0 } = this.wallpaperSettings;
    return recolor > 0 && this.spec.colourful && !Object.hasOwn(images, "");
  }

  get usesMaterial(): boolean {
    return this.spec.hasMatugenTemplates || this.paletteSettings.method === "material";
  }

  get inputs(): string[] {
    return [...this.paletteInputs, ...this.wallpaperInputs];
  }

  get status(): PaletteWallpaperStatus {
    return describePaletteAndWallpaper(this, this.spec.colourful);
  }

  /**
   * Applies `layers` over the theme's, lowest priority first. If they have errors, the previous settings are kept.
   * `fallback` is the wallpaper to show if no layer has one. A followed `shell` replaces both palette and wallpaper.
   */
  configure(
    layers: readonly Layer[],
    available: (input: string) => boolean,
    { fallback, shell }: { fallback?: string; shell?: string } = {},
  ): void {
    const { inPalette, inWallpaper, ...own } = this.readLayers(layers);
    if (fallback && own.wallpapers.every(({ images }) => Object.keys(images).length === 0))
      own.wallpapers.unshift({ images: { "": fallback } });
    const palettes = shell ? withShellOnTop(own.palettes, shell) : own.palettes;
    const wallpapers = shell && loadShell(shell).drawsWallpaper?.() !== false ? [] : own.wallpapers;
    this.followsShell = shell !== undefined;
    const before = [this.palettes.files, this.wallpapers.files];
    if (!inPalette.some(isError)) this.setPaletteLayers({ ...this.palettes, files: palettes });
    if (!inWallpaper.some(isError)) this.setWallpaperLayers({ ...this.wallpapers, files: wallpapers });
    if (!Bun.deepEquals(before, [this.palettes.files, this.wallpapers.files])) this.paletteEngine.settingsChanged();
    const settingProblems = (problems: Problem[], inputs: string[]): Problem[] => [
      ...problems.map((found) => ({ ...found, hint: `${found.hint ?? ""} The previous settings still apply.`.trim() })),
      ...inputs
        .filter((name) => !available(name))
        .map((name) =>
          warning("needs-build", `A setting uses the input ${name}, which this build lacks.`, BUILD_AGAIN_HINT),
        ),
    ];
    this.settingProblems = {
      palette: settingProblems(inPalette, this.paletteInputs),
      wallpaper: settingProblems(inWallpaper, this.wallpaperInputs),
    };
    this.invalidate();
  }

  /** Returns the theme's layers with `layers` over them, and their mistakes. It changes nothing. */
  readLayers(layers: readonly Layer[]): {
    palettes: PaletteLayer[];
    wallpapers: WallpaperLayer[];
    inPalette: Problem[];
    inWallpaper: Problem[];
  } {
    const [inPalette, inWallpaper]: [Problem[], Problem[]] = [[], []];
    const own = layers.map((layer) => ({ ...readPaletteLayer(layer, inPalette), stored: isStored(layer) }));
    const palettes = [...this.spec.palette, ...own];
    const wallpapers = [...this.spec.wallpaper, ...layers.map((layer) => readWallpaperLayer(layer, inWallpaper))];
    const file = layers.findLast((_, at) => own[at]?.mode !== undefined)?.file;
    inPalette.push(...checkPaletteMode(mergePaletteLayers(palettes).mode, this.values, { file }));
    return { palettes, wallpapers, inPalette, inWallpaper };
  }

  update(data: StringMap, runLogic: PaletteUpdateContext["runLogic"]): void {
    const textOf = (given: string | undefined): string | undefined => {
      const name = referencedInput(given, this.values);
      return name === undefined ? given : (data[name] ?? "");
    };
    const picturesBefore = this.pictures;
    const shown = data[CURRENT_WALLPAPER_INPUT] ?? "";
    this.generatedPicture = isGeneratedPicture(shown) ? shown : undefined;
    // If the mode comes from the picture, the picture cannot also depend on the mode.
    let isModeFromPicture = false;
    const wallpaperMode = (mode: Mode): Mode => (isModeFromPicture ? "dark" : mode);
    let isWallpaperUpdated = false;
    const imageFile: PaletteUpdateContext["imageFile"] = (image, paletteMode, fromLogic) => {
      const mode = wallpaperMode(paletteMode);
      const given = (fromLogic ? image : textOf(image)) ?? "";
      const sourceMonitor = fromLogic ? undefined : this.paletteMonitor(image, mode);
      if (sourceMonitor === undefined) return given && this.files.locate(given);
      isWallpaperUpdated = true;
      this.updateWallpaper(textOf, mode, sourceMonitor);
      if (this.wallpaper.isWaiting(sourceMonitor)) return undefined;
      const ours = this.pictures.find(({ monitor }) => monitor === sourceMonitor)?.path;
      const replaced =
        referencedInput(image, this.values) === CURRENT_WALLPAPER_INPUT && this.isReplaced(given, picturesBefore);
      if (ours && !replaced) return ours;
      // If neither exists, the palette fails for the same reason as the wallpaper, and does not change.
      const other = given || textOf(valueForMode(this.wallpaperSettings.images[sourceMonitor] ?? "", mode));
      return other ? this.files.locate(other) : "";
    };
    this.paletteEngine.update({
      runLogic,
      resolveMode: (settings) => ({ ...settings, mode: textOf(settings.mode) || undefined }),
      imageFile,
      modeOfPicture: (image, fromLogic) => {
        isModeFromPicture = true;
        return this.modeOf(imageFile(image ?? CURRENT_WALLPAPER_INPUT, "dark", fromLogic));
      },
    });
    if (!isWallpaperUpdated) this.updateWallpaper(textOf, wallpaperMode(this.palette.colors.mode as Mode));
  }

  /** Called when the wallpaper tool fails: the colours then come from the wallpaper that is on the screen. */
  useExternalWallpaper(): void {
    this.seen.replaced = this.pictures;
  }

  /** Called when our wallpaper has been set again. */
  useOwnWallpaper(): void {
    this.seen.replaced = undefined;
  }

  private setPaletteLayers(palettes: PaletteAndWallpaper["palettes"]): void {
    this.palettes = palettes;
    this.paletteEngine.settings = mergePaletteLayers([...palettes.files, ...palettes.scenes]);
  }

  private setWallpaperLayers(wallpapers: PaletteAndWallpaper["wallpapers"]): void {
    this.wallpapers = wallpapers;
    this.wallpaperSettings = mergeWallpaperLayers([...wallpapers.files, ...wallpapers.scenes]);
    // The shell may make its palette from the picture, which would then be recoloured again.
    if (this.followsShell) this.wallpaperSettings.recolor = 0;
  }

  private invalidate(): void {
    if (this.pictureMode) this.pictureMode.file = undefined;
    this.files.clearCache();
    this.paletteEngine.invalidate();
    this.wallpaper.invalidate();
  }

  private readonly colorsOf = (path: string, withMaterial = false): ColorsLookup =>
    this.images.lookUp(path, withMaterial || this.usesMaterial);

  /** The answer is kept until a file changes, so that a cycle does not touch the disk. */
  private modeOf(file: string | undefined): Mode | undefined {
    if (file === undefined) return undefined;
    if (this.pictureMode?.file !== file) {
      const found = file ? this.colorsOf(file) : { why: "there is no picture" };
      if ("pending" in found) return undefined;
      const summary = "colors" in found ? found.colors.summary : undefined;
      // If the picture is gone or is drawn in the palette, the mode stays as it is.
      this.pictureMode = { file, mode: summary ? modeForPicture(summary) : (this.pictureMode?.mode ?? "dark") };
    }
    return this.pictureMode.mode;
  }

  /** If the palette's `image` is a wallpaper that we set, returns its monitor. */
  private paletteMonitor(image: string, mode: Mode): string | undefined {
    const monitor = paletteSourceMonitor(this.wallpaperSettings, (name) => this.host.isConnected?.(name) ?? true);
    if (monitor === undefined) return undefined;
    const given = valueForMode(this.wallpaperSettings.images[monitor] ?? "", mode);
    return given === image || referencedInput(image, this.values) === CURRENT_WALLPAPER_INPUT ? monitor : undefined;
  }

  private updateWallpaper(textOf: (given: string) => string | undefined, mode: Mode, sourceMonitor?: string): void {
    const ofWorkspaces = workspaceWallpapersByMonitor(this.spec.workspaceWallpapers, () =>
      textOf(SHOWN_WORKSPACES_INPUT),
    );
    const images = { ...this.wallpaperSettings.images, ...ofWorkspaces };
    const requests = Object.entries(images).flatMap(([monitor, given]) => {
      const image = valueForMode(given, mode);
      const path = textOf(image) ?? "";
      const colorsOf = monitor === sourceMonitor ? this.colorsOf : undefined;
      return image === "" ? [] : [{ monitor, path: path && this.files.locate(path), colorsOf }];
    });
    this.wallpaper.update(requests, this.wallpaperSettings.every ?? 0);
  }

  /** Returns true if the user has set another wallpaper with their own tool. */
  private isReplaced(reading: string, picturesBefore: readonly MonitorWallpaper[]): boolean {
    if (reading !== this.seen.reading) {
      const ours = isGeneratedPicture(reading) || this.pictures.some(({ file }) => file === followLinks(reading));
      const changedByUser = this.seen.reading !== undefined && reading !== "" && !ours;
      // While our own picture is being set, the decision waits: the reading is still new in a later cycle.
      const mustWait = changedByUser && (this.pictures !== picturesBefore || this.host.isSettingWallpaper?.());
      if (!mustWait) this.seen = { reading, replaced: changedByUser ? this.pictures : undefined };
    }
    return this.seen.replaced === this.pictures;
  }
}
