// Computes the current `[style]` and `[design]`, from the design, the theme, the user's files and the scenes.

import { join } from "node:path";
import { getOwn, withoutKeys } from "../../base/object-helpers.ts";
import type { Problem } from "../../base/problem.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { type Layer, lastLayerWith } from "../../settings/layers.ts";
import type { OptionLine, Scene } from "../scenes/types.ts";
import type { StyleSpec } from "../theme-json-types.ts";
import { styleAsOptions } from "./hyprland-options.ts";
import { readStyleLayers } from "./read-layers.ts";
import {
  type BuiltInDesign,
  DEFAULT_DESIGN,
  type Design,
  FONT_KEYS,
  type Screen,
  type Style,
  type StyleSettings,
  type StyleValues,
} from "./types.ts";

/** What the outputs' templates see. It stays the same object until a value changes. */
export interface OutputStyles {
  designedApps: readonly string[];
  /** For an app that does not use the design. */
  own: StyleValues;
  /** The first call may list the installed fonts. */
  designed(): StyleValues;
}

interface CheckedFonts {
  /** The settings for which they were checked. */
  key: string;
  missing: string[];
  iconFont?: string;
}

export function designWithChanges(designs: StyleSpec["designs"], changes: Partial<Design> = {}): Design {
  const { name = DEFAULT_DESIGN } = changes;
  return { name, icons: true, ...(getOwn(designs, name) as BuiltInDesign), ...changes };
}

export class StyleAndDesign {
  problems: Problem[] = [];
  designedApps: readonly string[] = [];
  /** What logic and Hyprland's template see. Its fonts may not be installed. */
  values: StyleValues = { style: {}, design: {} };
  /** What the user's style gives Hyprland. */
  options: OptionLine[] = [];
  private user: StyleSettings = { style: {}, design: {} };
  private scenes: readonly Scene[] = [];
  private screens: Screen[] = [];
  private outputs?: { inputs: unknown[]; styles: OutputStyles };
  private fonts?: CheckedFonts;

  constructor(
    readonly spec: StyleSpec,
    private readonly root: string,
    private readonly pictureOnScreen: () => string | undefined,
  ) {
    this.update();
  }

  /** The chosen design, with the theme's and the user's changes. */
  get design(): Design {
    return designWithChanges(this.spec.designs, { ...this.spec.theme.design, ...this.user.design });
  }

  /** If the user's layers have errors, the previous settings are kept. */
  configure(layers: readonly Layer[], designedApps: readonly string[]): void {
    const problems: Problem[] = [];
    const user = readStyleLayers(layers, this.spec.schemas, problems);
    this.problems = problems.map((found) => ({
      ...found,
      hint: `${found.hint ?? ""} The previous settings still apply.`.trim(),
    }));
    if (problems.length === 0) {
      if (!Bun.deepEquals(user, this.user)) this.user = user;
      const placeOf = (key: string) => ({ file: lastLayerWith(layers, ["style", key])?.file ?? "", line: 0 });
      this.options = styleAsOptions(user.style, placeOf).filter(({ name }) => !this.spec.userOptions.includes(name));
    }
    if (!Bun.deepEquals(designedApps, this.designedApps)) this.designedApps = designedApps;
    this.update();
  }

  setScenes(on: readonly Scene[]): void {
    this.scenes = on;
    this.update();
  }

  /** Call this when fonts may have been installed. */
  forgetFonts(): void {
    this.fonts = undefined;
    this.outputs = undefined;
  }

  /** Call this when another picture may be on the screen. */
  forgetWallpaper(): void {
    this.outputs = undefined;
  }

  setScreens(screens: Screen[]): void {
    if (!Bun.deepEquals(screens, this.screens)) this.screens = screens;
  }

  /** `wallpaper` is used if the picture on the screen is not known. */
  forOutputs(wallpaper: string): OutputStyles {
    const { designedApps, user, scenes } = this;
    const inputs = [designedApps, user, scenes, this.screens, wallpaper];
    if (this.outputs?.inputs.every((input, at) => input === inputs[at])) return this.outputs.styles;
    let designed: StyleValues | undefined;
    const styles = {
      designedApps,
      own: { style: Object.assign({}, user.style, ...scenes.map(({ style }) => style?.user)), design: {} },
      designed: () => (designed ??= this.withInstalledFonts(wallpaper)),
    };
    this.outputs = { inputs, styles };
    return styles;
  }

  private update(): void {
    const { style: _, wallpaper: __, ...design } = this.design;
    const values = { style: Object.freeze(this.mergedStyle([])), design: Object.freeze(design) };
    if (!Bun.deepEquals(values, this.values)) this.values = values;
  }

  /** The fonts in `missing` are left out, unless the user has chosen them. */
  private mergedStyle(missing: readonly string[]): Style {
    const suggested = (style: Style = {}): Style =>
      withoutKeys(
        style,
        FONT_KEYS.filter((key) => missing.includes(style[key] ?? "")),
      );
    return Object.assign(
      suggested(this.design.style),
      suggested(this.spec.theme.style),
      this.user.style,
      ...this.scenes.flatMap(({ style }) => [suggested(style?.theme), style?.user]),
    );
  }

  private withInstalledFonts(wallpaper: string): StyleValues {
    const { missing, iconFont } = this.checkFonts();
    const more = {
      icons: !!iconFont,
      icon_font: iconFont,
      wallpaper: this.pictureOnScreen() ?? wallpaper,
      screens: this.screens,
      apps_folder: shellQuote(join(this.root, "live/apps")),
      scenes: this.scenes.map(({ name }) => name),
    };
    return { style: this.mergedStyle(missing), design: { ...this.values.design, ...more } };
  }

  private checkFonts(): CheckedFonts {
    const { design, spec, user, scenes } = this;
    const styles = [design.style, spec.theme.style, user.style, ...scenes.map(({ style }) => style?.theme)];
    const names = styles.flatMap((style) => FONT_KEYS.flatMap((key) => style?.[key] ?? []));
    const key = JSON.stringify([design.name, design.icons, names]);
    if (this.fonts?.key === key) return this.fonts;
    const lazy: typeof import("../../system/fonts.ts") = require("../../system/fonts.ts");
    const installed = lazy.installedFonts();
    const missing = names.filter((name) => !lazy.isFontInstalled(name, installed));
    this.fonts = { key, missing, iconFont: design.icons ? lazy.installedIconFont() : undefined };
    return this.fonts;
  }
}
