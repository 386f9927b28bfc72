// Loads `[palette]`, `[wallpaper]` and `[monitor]`. A theme's are built into the daemon. A profile's are only checked.

import { join } from "node:path";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { listIfThere, statIfThere } from "../../runtime/base/files.ts";
import { getNested, mapValues } from "../../runtime/base/object-helpers.ts";
import { NUMBERED_ROLES, ROLES } from "../../runtime/base/palette-roles.ts";
import { catchProblems, type Problem, type SourceLocation } from "../../runtime/base/problem.ts";
import { isStored, type Layer } from "../../runtime/settings/layers.ts";
import { DESIGN_WALLPAPER, designedApps } from "../../runtime/settings/runtime-toml.ts";
import { mergePaletteLayers, type PaletteSettings, setsBasePalette } from "../../runtime/theme/palette/merge-layers.ts";
import type { AppPaletteOverride } from "../../runtime/theme/palette/palette-updater.ts";
import {
  catalogNames,
  findInCatalog,
  formatCatalogLine,
} from "../../runtime/theme/palette/schemes/built-in-catalog-format.ts";
import { SCHEME_EXTENSION } from "../../runtime/theme/palette/schemes/parse-scheme-file.ts";
import { SchemeFinder, USER_SCHEMES_FOLDER } from "../../runtime/theme/palette/schemes/scheme-finder.ts";
import {
  checkPaletteMode,
  darkAndLightValues,
  isMethodKey,
  type PaletteLayer,
  readPaletteLayer,
  readWallpaperLayer,
  referencedInput,
  type ValuePerMode,
  type WallpaperLayer,
} from "../../runtime/theme/palette-wallpaper-layer.ts";
import type { PaletteWallpaperSpec } from "../../runtime/theme/theme-json-types.ts";
import { mergeWallpaperLayers } from "../../runtime/theme/wallpaper/merge-layers.ts";
import { BUILT_IN_DESIGNS } from "../schema/style-and-design.ts";
import { builtInWallpaperNames } from "./built-in-wallpapers.ts";
import type { LogicCollector } from "./collect-logic-files.ts";
import type { Root } from "./root-file-reader.ts";
import { builtInCatalog } from "./schemes/built-in-catalog.ts";
import type { Settings } from "./settings-layers.ts";

export interface PaletteWallpaperPlan {
  spec: Omit<PaletteWallpaperSpec, "colourful" | "workspaceWallpapers">;
  logic?: string;
  /** The palette and wallpaper now in effect, including the profile's and the stored settings. */
  palette: PaletteSettings;
  wallpaper: WallpaperLayer;
  /** The inputs and derived values that `palette` and `wallpaper` refer to. */
  named: string[];
  /** The same for all layers. An edit or a reset can bring an overridden one back into use. */
  namedInAnyLayer: string[];
  /** True if the daemon may need a scheme that is not built into it. */
  needsCatalog: boolean;
  /** The built-in pictures that any setting names, or that a design may show. */
  builtInPictures: string[];
}

export const NON_COLOR_PALETTE_KEYS = ["scheme", "image", "source", "logic", "mode"];

export function customRoleNames(settings: Settings): string[] {
  return Object.entries(settings.merged.palette ?? {})
    .filter(
      ([key, value]) =>
        ![...NON_COLOR_PALETTE_KEYS, ...ROLES, ...NUMBERED_ROLES].includes(key) && !isMethodKey(key, String(value)),
    )
    .map(([key]) => key);
}

/** The names that can follow `palette.` in a tag. */
export function paletteTagNames(settings: Settings): string[] {
  return [...ROLES, ...NUMBERED_ROLES, "mode", ...customRoleNames(settings)];
}

/** Reads the palette and wallpaper settings of any layer, and collects the schemes to build into the daemon. */
export class PaletteWallpaperReader {
  readonly values: ReadonlySet<string>;
  /** The catalog line of each built-in scheme in use, by name. */
  readonly catalogLines = new Map<string, string>();
  readonly builtInPictures = new Set<string>();

  constructor(
    readonly root: Root,
    readonly settings: Settings,
    readonly names: Pick<PaletteWallpaperSpec, "inputs" | "derived">,
    private readonly files: Record<string, string>,
  ) {
    this.values = new Set([...names.inputs, ...names.derived]);
  }

  /** Returns a layer's palette, with its paths relative to the root. */
  palette(layer: Layer): PaletteLayer {
    const { root, settings } = this;
    const { scheme, image, ...rest } = readPaletteLayer(layer, root.problems);
    return {
      ...rest,
      scheme: scheme && resolveSchemePath(root, settings, layer, scheme),
      image: image && this.fromRoot(layer, image),
      stored: isStored(layer),
    };
  }

  wallpaper(layer: Layer): WallpaperLayer {
    const read = readWallpaperLayer(layer, this.root.problems);
    return { ...read, images: mapValues(read.images, (given) => this.picture(layer, given)) };
  }

  picture(layer: Layer, given: ValuePerMode): ValuePerMode {
    return mapModes(given, (value) => value && this.fromRoot(layer, value));
  }

  /** Takes a path from the root, or the name of a built-in picture. */
  hasPicture(given: string): boolean {
    return this.root.find(given) !== undefined || this.builtInPictures.has(given);
  }

  /** Builds the scheme into the daemon. Its errors are reported only if `place` is given. */
  embedScheme(given: string, place?: () => SourceLocation): void {
    const problems = collectScheme(this.root, this.settings, given, this.files, this.catalogLines);
    if (place) this.root.addProblems(problems, place);
  }

  private fromRoot(layer: Layer, given: string): string {
    if (referencedInput(given, this.values)) return given;
    const path = this.settings.pathIn(layer, given);
    if (this.root.find(path) || !builtInWallpaperNames().includes(given)) return path;
    this.builtInPictures.add(given);
    return given;
  }
}

export function loadPaletteAndWallpaper(
  reader: PaletteWallpaperReader,
  logic: LogicCollector,
  outputs: Record<string, { look?: AppPaletteOverride; foreign?: { syntax: string } }>,
): PaletteWallpaperPlan {
  const { root, settings, values, catalogLines } = reader;
  const palettes = settings.layers.map((layer) => reader.palette(layer));
  const wallpapers = settings.layers.map((layer) => reader.wallpaper(layer));
  const [palette, wallpaper] = [mergePaletteLayers(palettes), mergeWallpaperLayers(wallpapers)];
  root.problems.push(...checkPaletteMode(palette.mode, values, settings.place("palette", "mode")));
  const givenImage = String(getNested(settings.merged, ["palette", "image"]));
  const looksLikeName = /^[\w-]+$/.test(givenImage);
  if (palette.image && !referencedInput(palette.image, values) && looksLikeName && !reader.hasPicture(palette.image)) {
    const message = `palette.image "${givenImage}" is neither an input nor a file.`;
    root.error("file-not-found", message, suggest(givenImage, values), settings.place("palette", "image"));
  }
  const entry = loadLogic(root, settings, palettes, logic);
  const inLogic = entry ? [...logic.strings()] : [];
  const choosesSchemes = entry !== undefined && /\bscheme\b/.test(logic.all);

  // Schemes in runtime.toml are not built in, so that storing another scheme does not change the daemon.
  const unstored = palettes.filter(({ stored }) => !stored);
  for (const { scheme } of unstored) for (const value of darkAndLightValues(scheme)) reader.embedScheme(value);
  for (const text of inLogic)
    if (SCHEME_EXTENSION.test(text) || (choosesSchemes && text.length < 64)) reader.embedScheme(text);
  for (const value of darkAndLightValues(palette.scheme))
    root.addProblems(collectScheme(root, settings, value, {}, new Map()), () => settings.place("palette", "scheme"));
  for (const [id, { look }] of Object.entries(outputs))
    for (const value of darkAndLightValues(look?.scheme))
      reader.embedScheme(value, () => settings.place("output", id.replace(/\/.*/, ""), "scheme"));

  const namedBy = (some: PaletteLayer[], others: WallpaperLayer[]): string[] =>
    [
      ...some.flatMap(({ mode, image }) => [mode, image]),
      ...others.flatMap(({ images }) => Object.values(images).flatMap(darkAndLightValues)),
    ].flatMap((given) => referencedInput(given, values) ?? []);
  if (designedApps(root.path).includes(DESIGN_WALLPAPER))
    for (const { wallpaper: name } of Object.values(BUILT_IN_DESIGNS)) reader.builtInPictures.add(name);
  const themes = settings.themes.length;
  return {
    spec: {
      palette: palettes.slice(0, themes),
      wallpaper: wallpapers.slice(0, themes),
      logicChoosesImages: entry !== undefined && /\bimage\b/.test(logic.all),
      hasMatugenTemplates: Object.values(outputs).some(({ foreign }) => foreign?.syntax === "matugen"),
      folders: settings.folders,
      ...reader.names,
      schemes: [...catalogLines.values()].join(""),
    },
    logic: entry,
    palette,
    wallpaper,
    named: namedBy([palette], [wallpaper]),
    namedInAnyLayer: namedBy(palettes, wallpapers),
    needsCatalog: choosesSchemes || palette.scheme !== undefined || catalogLines.size > 0,
    builtInPictures: [...reader.builtInPictures],
  };
}

function mapModes(given: ValuePerMode, change: (value: string) => string): ValuePerMode {
  return typeof given === "string" ? change(given) : mapValues(given as Record<string, string>, change);
}

/** Makes the path of a scheme file relative to the root. A scheme's name is returned unchanged. */
export function resolveSchemePath(root: Root, settings: Settings, layer: Layer, scheme: ValuePerMode): ValuePerMode {
  return mapModes(scheme, (given) => {
    const path = settings.pathIn(layer, given);
    return /[/.]/.test(given) || statIfThere(root.find(path) ?? "")?.isFile() ? path : given;
  });
}

/** A theme's palette logic is built in even if the profile sets a scheme, because the user may remove that scheme. */
function loadLogic(
  root: Root,
  settings: Settings,
  palettes: PaletteLayer[],
  logic: LogicCollector,
): string | undefined {
  const lastOfThemes = palettes.slice(0, settings.themes.length).findLastIndex(setsBasePalette);
  const at = palettes.findLastIndex((layer) => layer.logic);
  const layer = at >= lastOfThemes ? settings.layers[at] : undefined;
  if (!layer) return undefined;
  const path = settings.pathIn(layer, String(getNested(layer.table, ["palette", "logic"])));
  return catchProblems(root.problems, () => logic.entry(path, ["resolve"], () => layer.place(["palette", "logic"])));
}

/** Adds a scheme, with its twin or family, to `files` or, if it is built in, to `catalogLines`. Returns its errors. */
function collectScheme(
  root: Root,
  settings: Settings,
  given: string,
  files: Record<string, string>,
  catalogLines: Map<string, string>,
): Problem[] {
  const schemes = new SchemeFinder({
    locate(name) {
      const options = [name, ...settings.folders.map((folder) => join(folder, name))];
      const path = options.find((option) => statIfThere(root.find(option) ?? "")?.isFile());
      if (path) files[path] = root.text(path);
      return path && root.find(path);
    },
    own: () => listIfThere(join(root.path, USER_SCHEMES_FOLDER)),
    builtIn(name) {
      const entry = findInCatalog(builtInCatalog(), name);
      if (entry) catalogLines.set(name, formatCatalogLine(name, entry));
      return entry;
    },
    builtInNames: () => catalogNames(builtInCatalog()),
  });
  const problems: Problem[] = [];
  catchProblems(problems, () => {
    for (const mode of ["dark", "light"] as const) schemes.pick(given, mode, mode);
  });
  return problems;
}
