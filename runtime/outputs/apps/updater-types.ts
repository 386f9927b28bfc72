// An app that needs more than a signal or a command to follow the theme has an update.ts.

import type { StringMap } from "../../theme/logic/context.ts";
import type { ValuePerMode } from "../../theme/palette-wallpaper-layer.ts";
import type { StyleValues } from "../../theme/style/types.ts";

export interface DesktopSpec {
  icon_theme?: ValuePerMode;
  cursor_theme?: ValuePerMode;
  cursor_size?: number;
}

export interface UpdateContext extends StyleValues {
  root: string;
  /** The app's file in live/apps/. */
  file: string;
  palette: StringMap;
  desktop?: DesktopSpec;
  /** The palette's dark or light mode may come from the desktop's own setting. */
  followsDesktop: boolean;
  /** Returns the copies of the app's file that `setup` has made. */
  copies(): string[];
  textOf(output: string): string;
}

/** What an app's update.ts may export. Each function does nothing unless `setup` has set the app up for this root. */
export interface AppUpdater {
  /** Runs when the daemon starts, and when the app's file has changed. Returns what went wrong, if anything did. */
  update?(context: UpdateContext): Promise<string | undefined>;
  /** Returns the text to write, given the rendered template. */
  fileText?(rendered: string, context: UpdateContext): string;
  /** Returns the user's files that the other two read. They run again when one of these changes. */
  watchedFiles?(): string[];
}
