// Writes an icon theme that has only folders, and inherits the rest. A running app reloads its icons when the theme's
// name changes, so a second theme, which only inherits the first, takes turns with it.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathExists, readIfThere, writeIfChanged } from "../../../runtime/base/files.ts";
import { dataHome } from "../../../runtime/base/paths.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import { changeSettings } from "../../../runtime/outputs/apps/desktop/change-gsettings.ts";
import { isOurThemeName, nextThemeName, THEME_NAMES } from "../../../runtime/outputs/apps/desktop/theme-names.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { withRecordLock } from "../../../runtime/system/changes/changed-files-record.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { writeGenerated } from "../../../runtime/system/changes/write-with-backup.ts";
import { type GSettingsValues, unquoteGSettingsString } from "../../../runtime/system/gsettings.ts";
import { iconThemeOf, update as updateDesktop } from "../desktop/update.ts";

const CLASS = / class="(\w[\w -]*)"/;

export function indexFile(name: string): string {
  return join(dataHome(), "icons", name, "index.theme");
}

/** These are real files, because a Flatpak cannot follow a link into the root. */
export function iconFolder(): string {
  return join(dataHome(), "icons", THEME_NAMES[0], "places");
}

function indexText(name: string, parent: string): string {
  const places = "[places]\nContext=Places\nType=Scalable\nSize=64\nMinSize=8\nMaxSize=1024\n";
  return `[Icon Theme]\nName=${name}\nComment=Written by hypricer\nInherits=${parent},hicolor\nDirectories=places\n\n${places}`;
}

/** Writes each drawing once, with links for its other names. Returns true if one has changed. */
function writeIcons(template: string): boolean {
  const lines = template.split("\n").filter((line) => !line.startsWith("<!--"));
  const writeIcon = (own: string): boolean => {
    const [name, ...others] = CLASS.exec(own)?.[1]?.split(/ +/) ?? [];
    if (!name) return false;
    const svg = lines.filter((line) => line === own || !CLASS.test(line)).join("\n");
    const changed = writeIfChanged(join(iconFolder(), `${name}.svg`), svg);
    for (const link of others.map((other) => join(iconFolder(), `${other}.svg`)))
      if (!pathExists(link)) symlinkSync(`${name}.svg`, link);
    return changed;
  };
  return lines.filter(writeIcon).length > 0;
}

/** `setting` is the user's latest own value. It is one of our names only if the record of changes was lost. */
function usersTheme(setting: string | undefined): string {
  if (setting && !isOurThemeName(setting)) return unquoteGSettingsString(setting);
  const parents = readIni(readIfThere(indexFile(THEME_NAMES[0])) ?? "").get("Icon Theme/Inherits");
  return parents?.split(",")[0] ?? "Adwaita";
}

export async function update(context: UpdateContext): Promise<string | undefined> {
  const { root, textOf } = context;
  if (!recordIfOwnedByRoot("icons", root)) return undefined;
  // The app desktop first gives the user's value back, so that ours is recorded against that one.
  if (recordIfOwnedByRoot("desktop", root)?.ours["icon-theme"]) await updateDesktop(context);
  const { name: chosen, failure: missing } = iconThemeOf(context);
  // An undo restores the setting under the same lock before it deletes the files.
  const failure = await changeSettings(root, "icons", ["icon-theme"], ({ "icon-theme": now }, own): GSettingsValues => {
    if (now === undefined) return {};
    const [first, second] = THEME_NAMES;
    const parent = chosen ?? usersTheme(own["icon-theme"]);
    const changes = withRecordLock(() => [
      writeGenerated(root, "icons", indexFile(first), indexText(first, parent)).changed,
      writeGenerated(root, "icons", indexFile(second), indexText(second, `${first},${parent}`)).changed,
      writeIcons(textOf("icons")),
    ]);
    return { "icon-theme": nextThemeName(now, changes.includes(true)) };
  });
  return failure ?? missing;
}
