import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { appTargets } from "../../../cli/actions/setup/apps-and-configs.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import { isAppSetUp } from "../../../cli/actions/setup/plan-includes.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { pathExists, readLatin1IfThere, statIfThere } from "../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { reloadSettings, touch } from "./call.ts";
import { ourThemeFile, readSession, settingsFile } from "./files.ts";
import { stockThemesFile } from "./installation.ts";
import { modeTask } from "./setup/mode-task.ts";
import { settingsTask } from "./setup/settings-task.ts";
import { hasOurColors } from "./shell.ts";
import { gtkSheet, setsGtkTheme } from "./themed-apps.ts";
import { title } from "./wallpaper.ts";

/** What each key of the session means for a shell that hypricer leads. */
const ADVICE = {
  perModeWallpaper: "has a wallpaper for each mode, so hypricer gives it colours and leaves its mode alone",
  themeModeAutoEnabled: "switches its mode by itself, which does not change hypricer's colours",
  wallpaperCyclingEnabled: "has its slideshow on, which replaces hypricer's wallpaper",
};

/** The program's name is not enough, because a media server is called `dms` too. */
export function isPresent(): boolean {
  return statIfThere(dirname(settingsFile())) !== undefined || stockThemesFile() !== undefined;
}

/** The shell shows an error whenever the selected theme has no file. So it is created first, and `afterUndo` deletes it. */
function themeFileTask({ name, file }: SetupTarget): ExtraSetupTask {
  const [path, after, about] = [
    ourThemeFile(),
    readLatin1IfThere(file),
    "The daemon keeps the palette's colours in it.",
  ];
  return {
    isThere: false,
    steps: (add) =>
      add && after?.includes('"primary"') && !pathExists(path) ? [{ kind: "create", name, path, after, about }] : [],
    undoSteps: () => [],
  };
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  return [themeFileTask(target), modeTask(target.name), settingsTask(target)];
}

async function reloadIfRunning(): Promise<void> {
  const pid = shellProcess("dms");
  if (pid !== undefined) await reloadSettings(pid);
}

export async function afterSetup(): Promise<void> {
  await reloadIfRunning();
  // The shell does not notice what was written to the file while another theme was selected.
  touch(ourThemeFile());
}

export async function afterUndo(): Promise<void> {
  await reloadIfRunning();
  if (!hasOurColors()) rmSync(ourThemeFile(), { force: true });
}

export function problems({ root, themedBeside = [] }: SetupTarget): Problem[] {
  const isOurs = (app: SetupTarget): boolean =>
    ["gtk3", "desktop"].includes(app.name) && (themedBeside.includes(app.name) || isAppSetUp(app));
  if (!setsGtkTheme() || !appTargets(root).some(isOurs)) return [];
  const message = `${title} replaces hypricer's GTK theme and accent for each palette, because this file refers to dank-colors.css.`;
  const hint = "Remove each line that has that name, or delete the file if it is a link. Then run `hypricer setup`.";
  return [warning("shell-sets-gtk-theme", message, hint, { file: gtkSheet() })];
}

export function advice(): string[] {
  const session = hasOurColors() ? readSession() : {};
  return Object.entries(ADVICE).flatMap(([key, text]) =>
    session[key] ? `${title} ${text}. You can turn that off in its settings.` : [],
  );
}
