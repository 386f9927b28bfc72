// What is found out about a style sheet, once, so that it can be said again in any palette. study/ does the finding.

import type { Rgb } from "../../../base/color.ts";
import type { Mode } from "../../../theme/palette/roles.ts";

export const KEEP = "keep";
/** In our file, the line above the overlay. */
export const THEIRS_RECOLORED = "/* Your own style sheet, in the palette's colours. */\n";

export type Styled = "waybar" | "swaync" | "wofi" | "wlogout" | "rofi";

/** What is to be studied. */
export interface Subject {
  app: Styled;
  main: string;
  /** The app's own sheet, over which it lays the user's. */
  beneath?: string;
  /** By `#rrggbb` or by name, a role or `keep`. */
  pins?: Readonly<Record<string, string>>;
  /** What shows through the app is as light or as dark as the palette. */
  onPalette?: boolean;
  /** What the GTK theme was before it came to follow the palette. Nothing while it is still the user's. */
  formerTheme?: Mode;
}

export type Purpose = "ground" | "ink" | "line" | "shadow";

/** A colour that can be chosen by itself. */
export interface Paint {
  purpose: Purpose;
  rgb: Rgb;
  alpha: number;
  /** It comes from a GTK theme that may be light or dark, and this is the dark one's. */
  ifDark?: Rgb;
  /** Its name says which role it is. */
  role?: string;
  /** A role, or `keep`, from which it never moves. */
  pin?: string;
  /** The sheet draws it with one of our names, so it has no colour of its own to go by. */
  named?: boolean;
  /** Where the sheet has it. */
  selectors: string[];
  /** It is text that lies on the wallpaper somewhere, or a ground that mostly lets it through. */
  bare: boolean;
}

export interface Layer {
  paint: Paint;
  alpha: number;
}

export interface Pair {
  ink: Layer;
  grounds: Layer[];
  /** The text, with the grounds from this index on, is drawn at this opacity. */
  fade?: { from: number; opacity: number };
  /** How much of the app it is. */
  weight: number;
}

/** A pair, over one thing that may be behind it. */
export interface Demand extends Pair {
  /** By default, the palette's background. */
  behind?: Rgb;
  contrast: number;
  /** Under a dark GTK theme. */
  dark: boolean;
  /** It is worth a change of shade, and no more. */
  soft: boolean;
}

/** The colours that have much the same hue. */
export interface Family {
  /** That of the most used one. */
  hue: number;
  /** Its role, or the two that it lies between. */
  from: string;
  to?: string;
  share?: number;
}

export type Meaning =
  | { kind: "keep" }
  | { kind: "role"; role: string }
  /** 0 is `background`, 1 `surface`, 2 `overlay`, 3 `muted` and 4 `text`. Under 0 it lies beyond the background. */
  | { kind: "grey"; step: number }
  /** `strength` is from the background to the hue, and `lift` how much further from the ground it is than its family. */
  | { kind: "hue"; family: Family; strength: number; lift: number };

/** A colour in a value. `asItIs` serves where its paint is to stay. */
export interface Spelled extends Layer {
  asItIs: string;
  /** As `48, 48, 48`. */
  channels?: boolean;
}

/** A line of the overlay. One that is `optional` is left out where its paint is to stay. */
export interface Line {
  parts: Array<string | Spelled>;
  optional?: boolean;
}

/** Neighbours that come out the same are joined. With no selector, the lines stand by themselves. */
export interface Rule {
  /** An at-rule. */
  within?: string;
  selectors: Array<[selector: string, lines: Line[]]>;
}

export interface Study {
  mode: Mode;
  /** Its icons are pictures, which would be lost on a ground that has turned. */
  keepsMode: boolean;
  /** Those that should get their colour most exactly come first. */
  families: Family[];
  meanings: Map<Paint, Meaning>;
  demands: Demand[];
  rules: Rule[];
}
