// Scenes, monitors and workspaces as the compiler outputs them: validated, and with their layers merged.

import type { Table } from "../../base/object-helpers.ts";
import type { Colors } from "../palette/derive-missing-roles.ts";
import type { PaletteLayer, ValuePerMode, WallpaperLayer } from "../palette-wallpaper-layer.ts";
import type { SceneStyle } from "../style/types.ts";
import type { Template } from "../template-types.ts";

/** The dynamic tags that the compiler adds to a template. Their names contain a space, so no theme can use them. */
export const SCENES_TAG = "the scenes";
export const THEME_STYLE_TAG = "the style";
export const OPTIONS_TAG = "the options";
export const MONITOR_AND_WORKSPACE_TAG = "the areas";
export const WINDOWS_TAG = "the windows";

export type ConditionTest =
  /** In a string, `*` matches any text. */
  | { kind: "is"; value: string | number }
  | { kind: "between"; above?: number; below?: number }
  /** In minutes since midnight: from `from`, and until just before `to`. */
  | { kind: "time"; from: number; to: number }
  | { kind: "any" | "all"; tests: ConditionTest[] }
  | { kind: "not"; test: ConditionTest };

export interface ConditionClause {
  source: "value" | "param" | "clock";
  name: string;
  /** The path to a field of a JSON input. */
  fields?: string[];
  test: ConditionTest;
  /** As the user wrote it. */
  text: string;
}

/** One option, as a line of hyprlang that may have tags. */
export interface OptionLine {
  name: string;
  parts: Template["parts"];
  file: string;
  line: number;
}

/** Times are in ms. */
export interface Scene {
  name: string;
  description?: string;
  /** True if all clauses of any one list are met. If it is empty, the scene can only be turned on by hand. */
  when: ConditionClause[][];
  after: number;
  linger: number;
  fade: number;
  components: string[];
  options: OptionLine[];
  /** The keys that the scene shares with a profile, as they are written. */
  settings: Table;
  palette?: PaletteLayer;
  wallpaper?: WallpaperLayer;
  style?: SceneStyle;
  onEnter?: string;
  onLeave?: string;
  timeout: number;
}

/** A monitor, a set of workspaces or a class of windows with its own colours and options. */
export interface MonitorOrWorkspace {
  /** A Hyprland workspace selector, such as `m[DP-1]`, `r[1-5]` or `3`. */
  selector: string;
  /** For windows, a regular expression for their class. */
  windowClass?: string;
  roles: Colors;
  options: OptionLine[];
  file: string;
  line: number;
}

export interface WorkspaceWallpaper {
  /** A name, or the first and the last of a range. */
  workspace: string | [number, number];
  image: ValuePerMode;
}

export function inputEnvVariable(input: string): string {
  return `HYPRICER_INPUT_${input.toUpperCase().replace(/\W/g, "_")}`;
}
