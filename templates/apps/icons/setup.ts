import { join } from "node:path";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../cli/actions/setup/step-types.ts";
import { listIfThere, pathExists, readIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath, shortenHome } from "../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import { isOurThemeName, THEME_NAMES } from "../../../runtime/outputs/apps/desktop/theme-names.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { readDesktopSettingsSync } from "../../../runtime/system/gsettings.ts";
import { iconFolder, indexFile } from "./update.ts";

export { isPresent } from "../desktop/setup.ts";

/** The daemon writes our icon theme, and an undo deletes it. */
export function tasks({ name }: SetupTarget): ExtraSetupTask[] {
  const undoSteps = (): SetupStep[] => {
    const icons = listIfThere(iconFolder()).flatMap((file) => (file.endsWith(".svg") ? join(iconFolder(), file) : []));
    return [...icons, ...THEME_NAMES.map(indexFile)].filter(pathExists).map((path) => ({ kind: "delete", name, path }));
  };
  return [{ isThere: false, steps: () => [], undoSteps }];
}

export function problems({ name, root }: SetupTarget): Problem[] {
  const { "icon-theme": now } = readDesktopSettingsSync(["icon-theme"]);
  if (!now || isOurThemeName(now) || !recordIfOwnedByRoot(name, root)?.heeded) return [];
  const message = `The folder icons do not have the accent colour, because the icon theme was changed to ${now}.`;
  const fix = "They come back when the accent changes. If a command sets it at login, remove that command.";
  return [warning("colors-overridden", message, fix)];
}

/** Qt apps may have another icon theme than the desktop, which ours would not inherit. So the user decides. */
export function advice(): string[] {
  return ["qt6ct/qt6ct.conf", "qt5ct/qt5ct.conf"].map(resolveAppPath).flatMap((file) => {
    const theme = readIni(readIfThere(file) ?? "").get("Appearance/icon_theme");
    if (!theme || theme.startsWith(THEME_NAMES[0])) return [];
    return `Qt apps keep the folders of ${theme}. For ours, set icon_theme=${THEME_NAMES[0]} in ${shortenHome(file)}.`;
  });
}
