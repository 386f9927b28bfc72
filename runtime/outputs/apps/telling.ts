// For the apps that take more than a signal or a command to follow.

import type { Strings } from "../../theme/logic/context.ts";
import type { ByMode } from "../../theme/settings/look-layer.ts";

export type Teller = "desktop" | "gtk3" | "kde";

export interface DesktopSpec {
  icon_theme?: ByMode;
  cursor_theme?: ByMode;
  cursor_size?: number;
}

/** What a teller knows. */
export interface Telling {
  root: string;
  /** The app's own, in live/. */
  file: string;
  palette: Strings;
  desktop?: DesktopSpec;
  /** The palette's mode may come from the desktop's. */
  followsDesktop: boolean;
  textOf(output: string): string;
}
