// Sets the desktop's dark or light mode, accent colour, icon theme, cursor and fonts.

import { join } from "node:path";
import { hueDistance, toOklch } from "../../../runtime/base/color.ts";
import { listIfThere } from "../../../runtime/base/files.ts";
import { withoutUndefined } from "../../../runtime/base/object-helpers.ts";
import type { Mode } from "../../../runtime/base/palette-roles.ts";
import { home, xdgDataFolders } from "../../../runtime/base/paths.ts";
import { changeSettings, setHyprlandCursor } from "../../../runtime/outputs/apps/desktop/change-gsettings.ts";
import { parseFont } from "../../../runtime/outputs/apps/font-with-size.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { appsWithUnfinishedUndo, recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { quoteGSettingsString, unquoteGSettingsString } from "../../../runtime/system/gsettings.ts";
import { valueForMode } from "../../../runtime/theme/wallpaper/merge-layers.ts";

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

/** If no icon theme is found at all, the themes are in a folder that we do not know, and none counts as missing. */
function lacksIcons(name: string): boolean {
  const folders = [join(home(), ".icons"), ...xdgDataFolders().map((folder) => join(folder, "icons"))];
  const names = folders.flatMap(listIfThere);
  return names.length > 0 && !names.includes(name);
}

/** Returns the icon theme that the theme names, if it is installed. */
export function iconThemeOf({ desktop, palette }: UpdateContext): { name?: string; failure?: string } {
  const name = valueForMode(desktop?.icon_theme ?? "", palette.mode as Mode);
  if (name === "") return {};
  return lacksIcons(name)
    ? { failure: `the icon theme ${name} is not installed, so your icon theme was not changed` }
    : { name };
}

const FONT_SETTINGS = { "font-name": "font", "monospace-font-name": "font_mono" } as const;

function fontSetting(own = "", name?: string, size?: number): string {
  const theirs = parseFont(unquoteGSettingsString(own));
  return quoteGSettingsString(`${name ?? theirs.name ?? ""} ${size ?? theirs.size ?? ""}`.trim());
}

let cursorSet = false;

export async function update(context: UpdateContext): Promise<string | undefined> {
  const { root, palette, desktop = {}, followsDesktop, style } = context;
  if (!recordIfOwnedByRoot("desktop", root)) return undefined;
  const mode = palette.mode as Mode;
  // While the app icons is set up, it has that setting, and its theme inherits the one that is named here.
  const hasOwnIcons = recordIfOwnedByRoot("icons", root) || appsWithUnfinishedUndo().includes("icons");
  const icons = hasOwnIcons ? {} : iconThemeOf(context);
  const cursor = valueForMode(desktop.cursor_theme ?? "", mode);
  const values = withoutUndefined({
    // The palette would read our own value back, and the user's choice would be lost.
    "color-scheme": followsDesktop ? undefined : `'prefer-${mode}'`,
    "accent-color": `'${nearestAccent(palette.accent ?? "")}'`,
    "icon-theme": icons.name && quoteGSettingsString(icons.name),
    "cursor-theme": cursor ? quoteGSettingsString(cursor) : undefined,
    "cursor-size": desktop.cursor_size?.toString(),
  });
  const fonts = Object.entries(FONT_SETTINGS).filter(([, key]) => style[key] ?? style.font_size);
  const keys = [...Object.keys(values), ...fonts.map(([name]) => name)];
  const failure = await changeSettings(root, "desktop", keys, (_, own) => ({
    ...values,
    ...Object.fromEntries(fonts.map(([name, key]) => [name, fontSetting(own[name], style[key], style.font_size)])),
  }));
  // A new Hyprland takes its cursor from its environment, and ignores the setting.
  if (!cursorSet && (values["cursor-theme"] ?? values["cursor-size"])) await setHyprlandCursor();
  cursorSet = true;
  return failure ?? icons.failure;
}
