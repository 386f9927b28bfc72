// Writes our GTK theme under both of its names, and selects the next one.

import { join } from "node:path";
import { statIfThere } from "../../../runtime/base/files.ts";
import { dataHome, home, xdgDataFolders } from "../../../runtime/base/paths.ts";
import { changeSettings } from "../../../runtime/outputs/apps/desktop/change-gsettings.ts";
import { nextThemeName, THEME_NAMES } from "../../../runtime/outputs/apps/desktop/theme-names.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { withRecordLock } from "../../../runtime/system/changes/changed-files-record.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { writeGenerated } from "../../../runtime/system/changes/write-with-backup.ts";

const STOCK = "resource:///org/gtk/libgtk/theme";

export function gtkThemeFiles(): string[] {
  return THEME_NAMES.flatMap((name) =>
    ["3", "4"].map((version) => join(dataHome(), "themes", name, `gtk-${version}.0/gtk.css`)),
  );
}

/** adw-gtk3 uses named colours, so a user who has that theme can keep it as the base of ours. */
function adwGtk3(dark: boolean): string | undefined {
  const folders = [join(home(), ".themes"), ...xdgDataFolders().map((folder) => join(folder, "themes"))];
  return folders
    .map((folder) => join(folder, dark ? "adw-gtk3-dark" : "adw-gtk3", "gtk-3.0/gtk.css"))
    .find(statIfThere);
}

/** While our GTK theme is in use, gtk3.css has no colours. Apps read that file once, and would keep them. */
export function fileText(rendered: string, { root }: UpdateContext): string {
  return recordIfOwnedByRoot("gtk3", root)?.heeded
    ? "/* Written by hypricer. The colours are in its GTK theme, which running apps follow. */\n"
    : rendered;
}

export async function update({ root, palette, textOf }: UpdateContext): Promise<string | undefined> {
  const record = recordIfOwnedByRoot("gtk3", root);
  if (!record) return undefined;
  const dark = palette.mode === "dark";
  const names = textOf("gtk3");
  // An id in each selector makes it more specific than all of the stock theme's selectors.
  const rules = textOf("gtk3/theme").replace(/(?<=^[^\s/@].*)(?:,| \{)$/gm, ":not(#hypricer)$&");
  const theirs = record.was["gtk-theme"]?.startsWith("'adw-gtk3") ? adwGtk3(dark) : undefined;
  const importOf = (base: string): string => `@import url(${JSON.stringify(base)});\n`;
  const stock3 = importOf(`${STOCK}/Adwaita/gtk-contained${dark ? "-dark" : ""}.css`);
  const stock4 = importOf(`${STOCK}/Default/Default-${dark ? "dark" : "light"}.css`);
  const gtk3 = (theirs ? importOf(theirs) : stock3 + rules) + names;
  const gtk4 = stock4 + rules.split("/* GTK 3 alone. */")[0] + names;
  const write = (file: string): boolean =>
    writeGenerated(root, "gtk3", file, file.includes("/gtk-3.0/") ? gtk3 : gtk4).changed;
  // Checked again under the lock, because an undo may have just deleted the files.
  const changed = withRecordLock(() => recordIfOwnedByRoot("gtk3", root) && gtkThemeFiles().filter(write).length > 0);
  return changeSettings(root, "gtk3", ["gtk-theme"], (now) => ({
    "gtk-theme": nextThemeName(now["gtk-theme"] ?? "", changed === true),
  }));
}
