import { rmSync } from "node:fs";
import { dirname } from "node:path";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../cli/actions/setup/step-types.ts";
import { pathExists, readLatin1IfThere, statIfThere } from "../../../runtime/base/files.ts";
import { shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { reloadSettings, touch } from "./call.ts";
import { ourThemeFile, readSession, settingsFile } from "./files.ts";
import { stockThemesFile } from "./installation.ts";
import { gtkSheetTask, restoreLink } from "./setup/gtk-sheet.ts";
import { modeTask } from "./setup/mode-task.ts";
import { settingsTask } from "./setup/settings-task.ts";
import { hasOurColors } from "./shell.ts";
import { title } from "./wallpaper.ts";

export { gtkSheetProblems as problems } from "./setup/gtk-sheet.ts";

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

/** For a `setup` before the first build. The shell has defaults for the other keys. */
function firstTheme(): string {
  const { accent, on_accent, secondary, background, surface, overlay, text, muted } = completePalette({});
  const accents = { primary: accent, primaryText: on_accent, secondary };
  const panels = {
    surface: background,
    surfaceContainer: background,
    surfaceContainerHigh: surface,
    surfaceVariant: overlay,
  };
  return JSON.stringify({
    ...accents,
    ...panels,
    background,
    surfaceText: text,
    surfaceVariantText: muted,
    outline: muted,
  });
}

/** The shell shows an error whenever the selected theme has no file. So it is created first, and `afterUndo` deletes it. */
function themeFileTask({ name, file }: SetupTarget): ExtraSetupTask {
  const [path, rendered] = [ourThemeFile(), readLatin1IfThere(file)];
  const after = rendered?.includes('"primary"') ? rendered : firstTheme();
  const about = "The daemon keeps the palette's colours in it.";
  return {
    isThere: false,
    isNamed: true,
    steps: (add) => (add && !pathExists(path) ? [{ kind: "create", name, path, after, about }] : []),
    undoSteps(): SetupStep[] {
      if (!hasOurColors() || shellProcess(name) === undefined) return [];
      // Without a step for its path, the undo would delete the file at once.
      const why = "This makes the shell leave hypricer's theme, whose file is then deleted.";
      return [{ kind: "run", name, path, command: ["touch", "-c", settingsFile()], about: why }];
    },
  };
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  return [themeFileTask(target), modeTask(target.name), settingsTask(target), gtkSheetTask(target)];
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
  restoreLink();
  await reloadIfRunning();
  if (!hasOurColors()) rmSync(ourThemeFile(), { force: true });
}

export function advice(): string[] {
  const session = hasOurColors() ? readSession() : {};
  return Object.entries(ADVICE).flatMap(([key, text]) =>
    session[key] ? `${title} ${text}. You can turn that off in its settings.` : [],
  );
}
