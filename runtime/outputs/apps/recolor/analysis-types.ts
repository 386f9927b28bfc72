// The analysis of a style sheet, from which it can be recoloured with any palette. analysis/ computes it.

import type { Rgb } from "../../../base/color.ts";
import type { Mode } from "../../../base/palette-roles.ts";
import type { Problem, SourceLocation } from "../../../base/problem.ts";
import type { PropertyValue } from "../../../languages/css/parse-sheet.ts";

export const KEEP_COLOR_PIN = "keep";
/** The comment above the overlay in our generated file. */
export const OVERLAY_MARKER = "Your own style sheet, in the palette's colours.";

export interface AnalysisRequest {
  app: string;
  main: string;
  /** The app's built-in sheet, which it loads below the user's. */
  beneath?: string;
  /** Maps a `#rrggbb` colour or a colour name to a role, or to `keep`. */
  pins?: Readonly<Record<string, string>>;
  /** True if what shows through the app is as light or as dark as the palette. */
  onPalette?: boolean;
  /** The GTK theme's mode before hypricer made it follow the palette. Undefined if it does not follow. */
  formerTheme?: Mode;
  /** True if the user's `[style]` changes the sheet's fonts. */
  fonts?: boolean;
  /** True if it changes the sheet's corners, and the opacity of its panels. */
  panels?: boolean;
}

export interface CornerRule {
  selector: string;
  settings: PropertyValue[];
}

export interface FontRule {
  selector: string;
  /** True if it is for the whole window. */
  isGeneral: boolean;
  families?: string[];
  size?: string;
}

export type ColorUsage = "background" | "foreground" | "line" | "shadow";

/** One use of a colour in the sheet, which can be replaced independently of the others. */
export interface ColorSlot {
  purpose: ColorUsage;
  rgb: Rgb;
  alpha: number;
  /** For a colour from the GTK theme, its value if that theme is dark. */
  ifDark?: Rgb;
  /** The role that the colour's name stands for. */
  role?: string;
  /** A role, or `keep`. A pinned colour is never adjusted. */
  pin?: string;
  /** True if the sheet uses one of hypricer's colour names, so there is no original colour to compare with. */
  named?: boolean;
  selectors: string[];
  /** Where the colour is first used. A default colour has no place. */
  place?: SourceLocation;
  /** True for text that is drawn directly on the wallpaper, or a background that is mostly transparent. */
  onWallpaper: boolean;
}

export interface ColorLayer {
  paint: ColorSlot;
  alpha: number;
}

export interface TextOnLayers {
  foreground: ColorLayer;
  backgrounds: ColorLayer[];
  /** The text, and the backgrounds from index `from` on, are drawn with this opacity. */
  fade?: { from: number; opacity: number };
  /** How much of the app shows this pair. */
  weight: number;
}

/** The contrast that a text must have over one possible backdrop. */
export interface ContrastRequirement extends TextOnLayers {
  /** Defaults to the palette's background. */
  behind?: Rgb;
  contrast: number;
  /** True if the requirement assumes a dark GTK theme. */
  dark: boolean;
  /** A soft requirement may change a shade, but never forces the original colours back. */
  soft: boolean;
  /** True if something shows through, so that the palette's mode may allow no such contrast. */
  isTranslucent: boolean;
}

/** A group of colours with nearly the same hue. */
export interface HueFamily {
  /** The hue of the most used colour. */
  hue: number;
  /** The family's role, or the two roles that it lies between. */
  from: string;
  to?: string;
  share?: number;
}

export type ColorMeaning =
  | { kind: "keep" }
  | { kind: "role"; role: string }
  /** 0 is `background`, 1 `surface`, 2 `overlay`, 3 `muted` and 4 `text`. Below 0 is beyond the background. */
  | { kind: "grey"; step: number }
  /** `strength` mixes from the background (0) to the hue (1). `lift` is extra lightness away from the background. */
  | { kind: "hue"; family: HueFamily; strength: number; lift: number };

/** A colour in a CSS value. `original` is written if the paint keeps its colour. */
export interface ColorPlaceholder extends ColorLayer {
  original: string;
  /** True for the lowest background that can be seen under some text. The user's `style.opacity` replaces its alpha. */
  isPanel?: boolean;
  /** The default is `css`. `channels` is written as `48, 48, 48`. */
  notation?: "css" | "channels" | "hyprlang" | "hyprlang-markup";
}

/** The path of a picture in hyprlang. It is replaced with the monitor's wallpaper, if it has been the wallpaper. */
export interface PicturePlaceholder {
  picture: string;
  monitor: string;
  place?: SourceLocation;
}

/** An `optional` line is left out if its colours and its picture do not change. */
export interface OverlayLine {
  parts: Array<string | ColorPlaceholder | PicturePlaceholder>;
  optional?: boolean;
}

/** Adjacent selectors with the same lines are merged. Lines with no selector are written at the top level. */
export interface OverlayRule {
  within?: string;
  selectors: Array<[selector: string, lines: OverlayLine[]]>;
}

export interface SheetAnalysis {
  mode: Mode;
  /** Set if the icons are pictures, which would be invisible if the background changed between dark and light. */
  icons?: SourceLocation;
  /** The most important family comes first, and gets the closest match. */
  families: HueFamily[];
  meanings: Map<ColorSlot, ColorMeaning>;
  requirements: ContrastRequirement[];
  rules: OverlayRule[];
  /** The pictures that the rules have. */
  pictures?: PicturePlaceholder[];
  /** True if the sheet imports our file. */
  isInUse: boolean;
  /** What cannot follow any palette. */
  problems: Problem[];
}
