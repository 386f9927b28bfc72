// Lets the daemon change the desktop's settings by recording their old values, and restores those values on undo.

import { renameSync, rmSync } from "node:fs";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import {
  applySettings,
  GSETTINGS_KEYS,
  SETTINGS_NOT_SAVED_MESSAGE,
  settingsToRestore,
} from "../../../../runtime/outputs/apps/desktop/change-gsettings.ts";
import { gtkThemeFiles } from "../../../../runtime/outputs/apps/desktop/reload-gtk-theme.ts";
import { belongsToAnotherRoot, withRecordLock } from "../../../../runtime/system/changes/changed-files-record.ts";
import {
  type GSettingsApp,
  type GSettingsRecord,
  readSettingsRecord,
  recordIfOwnedByRoot,
  saveSettingsRecord,
  settingsRecordFile,
  withSettingsLock,
} from "../../../../runtime/system/changes/original-gsettings.ts";
import { readDesktopSettings, readDesktopSettingsSync } from "../../../../runtime/system/gsettings.ts";
import type { SetupStep, StepOutcome } from "../step-types.ts";

const ABOUT: Record<GSettingsApp, string> = {
  desktop: "The theme then sets the desktop's dark or light mode, its accent, and any icons and cursor that it names.",
  gtk3: "A GTK theme in the palette's colours then replaces yours.",
};

export function canUseGsettings(): boolean {
  return "gtk-theme" in readDesktopSettingsSync(["gtk-theme"]);
}

/** Returns the current record, or the record of an undo that did not finish. */
function anyRecord(name: GSettingsApp): GSettingsRecord | undefined {
  return readSettingsRecord(name) ?? readSettingsRecord(name, true);
}

export function desktopSettingsSteps(root: string, name: GSettingsApp): SetupStep[] {
  if (recordIfOwnedByRoot(name, root) || !canUseGsettings()) return [];
  return [{ kind: "settings", name, path: settingsRecordFile(name), about: ABOUT[name] }];
}

export function backUpDesktopSettings(root: string, name: GSettingsApp): void {
  // These two values are needed to recolour a style sheet that takes its colours from the GTK theme.
  const record = anyRecord(name) ?? {
    version: 1,
    was: readDesktopSettingsSync(["gtk-theme", "color-scheme"]),
    ours: {},
  };
  saveSettingsRecord(name, root, record);
  rmSync(settingsRecordFile(name, true), { force: true });
}

export function desktopSettingsUndoSteps(root: string, name: GSettingsApp): SetupStep[] {
  const record = anyRecord(name);
  if (record && belongsToAnotherRoot(record, root)) return [];
  const back = Object.entries(record ? settingsToRestore(record, readDesktopSettingsSync(GSETTINGS_KEYS[name])) : {});
  const about =
    back.map(([key, value]) => `${key} goes back to ${value}.`).join("\n") || "They all have your values already.";
  const isThere = [false, true].some((undoing) => statIfThere(settingsRecordFile(name, undoing)));
  const themes = name === "gtk3" ? gtkThemeFiles().filter(statIfThere) : [];
  return [
    ...(isThere ? [{ kind: "settings", name, path: settingsRecordFile(name), about } as const] : []),
    ...themes.map((path): SetupStep => ({ kind: "delete", name, path })),
  ];
}

/** The record is renamed first, so that the daemon stops changing settings, and is deleted last. */
export function restoreDesktopSettings(step: SetupStep & { kind: "settings" }): Promise<StepOutcome> {
  const { name } = step;
  return withSettingsLock(name, async () => {
    const [file, undoingFile] = [settingsRecordFile(name), settingsRecordFile(name, true)];
    withRecordLock(() => statIfThere(file) && renameSync(file, undoingFile));
    const [record, now] = [readSettingsRecord(name, true), await readDesktopSettings(GSETTINGS_KEYS[name])];
    const failure = `gsettings does not answer, so your settings stay in ${shortenHome(undoingFile)}`;
    if (Object.keys(record?.ours ?? {}).some((key) => !(key in now))) return { step, failure };
    if (record && !(await applySettings(settingsToRestore(record, now), true)))
      return { step, failure: SETTINGS_NOT_SAVED_MESSAGE };
    rmSync(undoingFile, { force: true });
    return { step };
  });
}

export function unfinishedUndoProblems(): Problem[] {
  const unfinished = (Object.keys(GSETTINGS_KEYS) as GSettingsApp[]).filter((name) =>
    statIfThere(settingsRecordFile(name, true)),
  );
  const message = "An undo did not finish, so some of the desktop's settings may still be hypricer's.";
  return unfinished.length > 0
    ? [warning("undo-unfinished", message, `Run \`hypricer setup --undo --only ${unfinished.join(",")}\`.`)]
    : [];
}
