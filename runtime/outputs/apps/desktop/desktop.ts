// Tells the desktop whether it is dark or light, its accent, and its icons and cursor.

import { join } from "node:path";
import { listIfThere } from "../../../base/files.ts";
import { dataFolders, home } from "../../../base/paths.ts";
import { defined } from "../../../base/records.ts";
import { settingText } from "../../../system/gsettings.ts";
import { hueDistance, toOklch } from "../../../theme/palette/color.ts";
import type { Mode } from "../../../theme/palette/roles.ts";
import { halfFor } from "../../../theme/wallpaper/settle.ts";
import type { Telling } from "../telling.ts";
import { changeSettings, setCursor } from "./settings.ts";

/** GNOME's accents, by their hue in OKLCH. */
const ACCENTS = Object.entries({
  red: 22,
  orange: 45,
  yellow: 80,
  green: 147,
  teal: 200,
  blue: 256,
  purple: 315,
  pink: 355,
});

function nearestAccent(color: string): string {
  const { c, h } = toOklch(color);
  const distance = ([, hue]: [string, number]): number => hueDistance(h, hue);
  return c < 0.04 ? "slate" : ACCENTS.reduce((best, each) => (distance(each) < distance(best) ? each : best))[0];
}

/** Where no icon theme can be seen at all, they are somewhere that we do not know. */
function lacksIcons(name: string): boolean {
  const folders = [join(home(), ".icons"), ...dataFolders().map((folder) => join(folder, "icons"))];
  const names = folders.flatMap(listIfThere);
  return names.length > 0 && !names.includes(name);
}

let cursorSet = false;

export async function tellDesktop({
  root,
  palette,
  desktop = {},
  followsDesktop,
}: Telling): Promise<string | undefined> {
  const mode = palette.mode as Mode;
  const named = (given: typeof desktop.icon_theme): string | undefined =>
    given && halfFor(given, mode) ? settingText(halfFor(given, mode)) : undefined;
  const icons = halfFor(desktop.icon_theme ?? "", mode);
  const absent = icons !== "" && lacksIcons(icons);
  const wish = defined({
    // It would hear its own word, and the user's would be lost.
    "color-scheme": followsDesktop ? undefined : `'prefer-${mode}'`,
    "accent-color": `'${nearestAccent(palette.accent ?? "")}'`,
    "icon-theme": absent ? undefined : named(desktop.icon_theme),
    "cursor-theme": named(desktop.cursor_theme),
    "cursor-size": desktop.cursor_size?.toString(),
  });
  const failure = await changeSettings(root, "desktop", () => wish);
  // A new Hyprland starts with the cursor of its environment, whatever the setting is.
  if (!cursorSet && (wish["cursor-theme"] ?? wish["cursor-size"])) await setCursor();
  cursorSet = true;
  return failure ?? (absent ? `the icon theme ${icons} is not installed, so yours stays` : undefined);
}
