// A notifier updates an app that needs more than a signal or a command to follow the theme.

import type { Strings } from "../../theme/logic/context.ts";
import type { ByMode } from "../../theme/settings/look-layer.ts";

export type Teller = "desktop" | "gtk3" | "kde";

export interface DesktopSpec {
  icon_theme?: ByMode;
  cursor_theme?: ByMode;
  cursor_size?: number;
}

export interface Telling {
  root: string;
  /** The app's file in live/apps/. */
  file: string;
  palette: Strings;
  desktop?: DesktopSpec;
  /** The palette's dark or light mode may come from the desktop's own setting. */
  followsDesktop: boolean;
  textOf(output: string): string;
}
