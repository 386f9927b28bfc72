// Lets the daemon change the desktop's settings by recording their old values, and restores those values on undo.

import { renameSync, rmSync } from "node:fs";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import {
  applySettings,
  SETTINGS_NOT_SAVED_MESSAGE,
  settingsToRestore,
} from "../../../../runtime/outputs/apps/desktop/change-gsettings.ts";
import { belongsToAnotherRoot, withRecordLock } from "../../../../runtime/system/changes/changed-files-record.ts";
import {
  appsWithUnfinishedUndo,
  type GSettingsRecord,
  readSettingsRecord,
  recordIfOwnedByRoot,
  saveSettingsRecord,
  settingsRecordFile,
  withSettingsLock,
} from "../../../../runtime/system/changes/original-gsettings.ts";
import { readDesktopSettings, readDesktopSettingsSync } from "../../../../runtime/system/gsettings.ts";
import type { SetupStep, StepOutcome } from "../step-types.ts";
import type { ExtraSetupTask } from "./task-type.ts";

export function canUseGsettings(): boolean {
  return "gtk-theme" in readDesktopSettingsSync(["gtk-theme"]);
}

/** Returns the current record, or the record of an undo that did not finish. */
function anyRecord(name: string): GSettingsRecord | undefined {
  return readSettingsRecord(name) ?? readSettingsRecord(name, true);
}

/** `about` tells the user which settings the app's updater changes. */
export function desktopSettingsTask(root: string, name: string, about: string): ExtraSetupTask {
  const isThere = recordIfOwnedByRoot(name, root) !== undefined;
  return {
    isThere,
    steps: (add) =>
      add && !isThere && canUseGsettings() ? [{ kind: "settings", name, path: settingsRecordFile(name), about }] : [],
    undoSteps: () => undoSteps(root, name),
  };
}

export function backUpDesktopSettings(root: string, name: string): void {
  // These two values are needed to recolour a style sheet that takes its colours from the GTK theme.
  const record = anyRecord(name) ?? {
    version: 1,
    was: readDesktopSettingsSync(["gtk-theme", "color-scheme"]),
    ours: {},
  };
  saveSettingsRecord(name, root, record);
  rmSync(settingsRecordFile(name, true), { force: true });
}

function undoSteps(root: string, name: string): SetupStep[] {
  const record = anyRecord(name);
  if (record && belongsToAnotherRoot(record, root)) return [];
  const back = Object.entries(
    record ? settingsToRestore(record, readDesktopSettingsSync(Object.keys(record.ours))) : {},
  );
  const about =
    back.map(([key, value]) => `${key} goes back to ${value}.`).join("\n") || "They all have your values already.";
  const isThere = [false, true].some((undoing) => statIfThere(settingsRecordFile(name, undoing)));
  return isThere ? [{ kind: "settings", name, path: settingsRecordFile(name), about }] : [];
}

/** The record is renamed first, so that the daemon stops changing settings, and is deleted last. */
export function restoreDesktopSettings(step: SetupStep & { kind: "settings" }): Promise<StepOutcome> {
  const { name } = step;
  return withSettingsLock(name, async () => {
    const [file, undoingFile] = [settingsRecordFile(name), settingsRecordFile(name, true)];
    withRecordLock(() => statIfThere(file) && renameSync(file, undoingFile));
    const record = readSettingsRecord(name, true);
    const now = await readDesktopSettings(Object.keys(record?.ours ?? {}));
    const failure = `gsettings does not answer, so your settings stay in ${shortenHome(undoingFile)}`;
    if (Object.keys(record?.ours ?? {}).some((key) => !(key in now))) return { step, failure };
    if (record && !(await applySettings(settingsToRestore(record, now), true)))
      return { step, failure: SETTINGS_NOT_SAVED_MESSAGE };
    rmSync(undoingFile, { force: true });
    return { step };
  });
}

export function unfinishedUndoProblems(): Problem[] {
  const unfinished = appsWithUnfinishedUndo();
  const message = "An undo did not finish, so some of the desktop's settings may still be hypricer's.";
  return unfinished.length > 0
    ? [warning("undo-unfinished", message, `Run \`hypricer setup --undo --only ${unfinished.join(",")}\`.`)]
    : [];
}
