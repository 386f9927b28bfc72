// A notifier updates an app that needs more than a signal or a command to follow the theme.

import type { StringMap } from "../../../theme/logic/context.ts";
import type { ValuePerMode } from "../../../theme/palette-wallpaper-layer.ts";

export type NotifierName = "desktop" | "gtk3" | "kde";

export interface DesktopSpec {
  icon_theme?: ValuePerMode;
  cursor_theme?: ValuePerMode;
  cursor_size?: number;
}

export interface NotifierContext {
  root: string;
  /** The app's file in live/apps/. */
  file: string;
  palette: StringMap;
  desktop?: DesktopSpec;
  /** The palette's dark or light mode may come from the desktop's own setting. */
  followsDesktop: boolean;
  textOf(output: string): string;
}
