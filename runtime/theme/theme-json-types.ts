// The parts of a theme that are not code. The compiler writes them to theme.json.

import type { ParamSpec } from "../settings/params.ts";
import type { PaletteLayer, WallpaperLayer } from "./palette-wallpaper-layer.ts";
import type { MonitorOrWorkspace, OptionLine, Scene, WorkspaceWallpaper } from "./scenes/types.ts";
import type { BuiltInDesign, KeySchema, StyleSettings, StyleTableName } from "./style/types.ts";
import type { Component, Template } from "./template-types.ts";

export interface Provider {
  cmd: string;
  default: string;
  timeout: number;
}

/** A theme's palette and wallpaper settings. The daemon reads the profile's settings at run time. */
export interface PaletteWallpaperSpec {
  /** One layer for each theme in the `extends` chain, lowest priority first. */
  palette: PaletteLayer[];
  wallpaper: WallpaperLayer[];
  /** The widest range comes first. */
  workspaceWallpapers: WorkspaceWallpaper[];
  /** True if the theme has a palette or uses palette colours. */
  colourful: boolean;
  logicChoosesImages: boolean;
  hasMatugenTemplates: boolean;
  /** The folders of the theme and of the themes that it extends, to resolve paths that logic returns. */
  folders: string[];
  /** The names that a setting may refer to: every input in the registry, and the derived values. */
  inputs: string[];
  derived: string[];
  /** A catalog of the built-in schemes that the files name. */
  schemes: string;
}

export interface StyleSpec {
  schemas: Record<StyleTableName, Record<string, KeySchema>>;
  designs: Record<string, BuiltInDesign>;
  theme: StyleSettings;
  /** What the theme's own style gives Hyprland, before its template. */
  themeOptions: OptionLine[];
  /** The names in the user's own `[options]`, which win over their style. */
  userOptions: string[];
}

export interface ThemeData {
  profile: string;
  theme: string;
  /** Changes when an edit needs a build. */
  fingerprint: string;
  params: Record<string, ParamSpec>;
  /** Copies of the user's settings files, for when they are missing or broken. */
  profileFiles: Record<string, string>;
  look: PaletteWallpaperSpec;
  style: StyleSpec;
  template: Template;
  /** The component of each static tag. `""` means off. */
  statics: Record<string, string>;
  components: Record<string, Component>;
  /** The settings that need no build. `*` stands for any name. */
  liveKeys: string[][];
  /** The `[options]` of all layers. */
  options: OptionLine[];
  /** Scenes and areas are ordered lowest priority first. */
  scenes: Scene[];
  areas: MonitorOrWorkspace[];
  providers: Record<string, Provider>;
  /** The possible values of each input that has only a few. */
  choices: Record<string, string[]>;
  /** The distinct words in the theme's logic, separated by spaces. A message key that is not one may be misspelt. */
  words: string;
  /** Copies of the files that the config sources, for a root that does not have them. */
  files: Record<string, string>;
}
