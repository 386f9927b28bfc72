// `[style]` and `[design]` as the compiler outputs them, and as templates see them.

import type { Role } from "../../base/palette-roles.ts";
import type { Tag } from "../template-types.ts";

export type Style = {
  font?: string;
  font_mono?: string;
  font_size?: number;
  opacity?: number;
  radius?: number;
};

export type BuiltInDesign = {
  description: string;
  bar_position: "top" | "bottom" | "left" | "right";
  bar_left: string[];
  bar_center: string[];
  bar_right: string[];
  panel: Role;
  edge: Role;
  highlight: Role;
  on_highlight: Role;
  gap: number;
  border: number;
  padding: number;
  icons?: boolean;
  /** A built-in picture's name. */
  wallpaper: string;
  style: Style;
};

export type Design = BuiltInDesign & { name: string };

export const DEFAULT_DESIGN = "seiki";
export const FONT_KEYS = ["font", "font_mono"] as const;
export const STYLE_TABLES = ["style", "design"] as const;
export type StyleTableName = (typeof STYLE_TABLES)[number];

/** The `[style]` and `[design]` of one or more layers. */
export interface StyleSettings {
  style: Style;
  design: Partial<Design>;
}

/** What a scene sets, by who wrote it. */
export interface SceneStyle {
  theme: Style;
  user: Style;
}

/** The part of a key's JSON Schema that a daemon checks a value with. */
export interface KeySchema {
  type?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  description?: string;
}

/** In physical pixels, after rotation. */
export type Screen = { name: string; width: number; height: number };

/** A template reads a key that is missing here as `""`. */
export interface StyleValues {
  style: Style;
  design: Partial<
    Omit<Design, "style"> & { icon_font: string; scenes: string[]; screens: Screen[]; apps_folder: string }
  >;
}

/** True for a tag such as `style.font`. No input or param has a dot in its name. */
export function isStyleTag(part: string | Pick<Tag, "name">): boolean {
  return typeof part !== "string" && part.name.includes(".");
}
