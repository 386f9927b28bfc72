// Lets the daemon change the desktop's settings by recording their old values, and restores those values on undo.

import { renameSync, rmSync } from "node:fs";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { themeFiles } from "../../../../runtime/outputs/apps/desktop/gtk-theme.ts";
import { applySettings, KEYS, NOT_HELD, toRestore } from "../../../../runtime/outputs/apps/desktop/settings.ts";
import { isOfAnotherRoot, withRecordLock } from "../../../../runtime/system/changes/record.ts";
import {
  readSettingsRecord,
  type SettingsApp,
  type SettingsRecord,
  saveSettingsRecord,
  settingsFile,
  settingsOfRoot,
  withSettingsLock,
} from "../../../../runtime/system/changes/settings.ts";
import { readSettings, readSettingsNow } from "../../../../runtime/system/gsettings.ts";
import type { Outcome, Step } from "../steps.ts";

const ABOUT: Record<SettingsApp, string> = {
  desktop: "The theme then sets the desktop's dark or light mode, its accent, and any icons and cursor that it names.",
  gtk3: "A GTK theme in the palette's colours then replaces yours.",
};

export function hasDesktopSettings(): boolean {
  return "gtk-theme" in readSettingsNow(["gtk-theme"]);
}

/** Returns the current record, or the record of an undo that did not finish. */
function anyRecord(name: SettingsApp): SettingsRecord | undefined {
  return readSettingsRecord(name) ?? readSettingsRecord(name, true);
}

export function settingsSteps(root: string, name: SettingsApp): Step[] {
  if (settingsOfRoot(name, root) || !hasDesktopSettings()) return [];
  return [{ kind: "settings", name, path: settingsFile(name), about: ABOUT[name] }];
}

export function recordSettings(root: string, name: SettingsApp): void {
  // These two values are needed to recolour a style sheet that takes its colours from the GTK theme.
  const record = anyRecord(name) ?? { version: 1, was: readSettingsNow(["gtk-theme", "color-scheme"]), ours: {} };
  saveSettingsRecord(name, root, record);
  rmSync(settingsFile(name, true), { force: true });
}

export function settingsUndoSteps(root: string, name: SettingsApp): Step[] {
  const record = anyRecord(name);
  if (record && isOfAnotherRoot(record, root)) return [];
  const back = Object.entries(record ? toRestore(record, readSettingsNow(KEYS[name])) : {});
  const about =
    back.map(([key, value]) => `${key} goes back to ${value}.`).join("\n") || "They all have your values already.";
  const isThere = [false, true].some((undoing) => statIfThere(settingsFile(name, undoing)));
  const themes = name === "gtk3" ? themeFiles().filter(statIfThere) : [];
  return [
    ...(isThere ? [{ kind: "settings", name, path: settingsFile(name), about } as const] : []),
    ...themes.map((path): Step => ({ kind: "delete", name, path })),
  ];
}

/** The record is renamed first, so that the daemon stops changing settings, and is deleted last. */
export function restoreSettings(step: Step & { kind: "settings" }): Promise<Outcome> {
  const { name } = step;
  return withSettingsLock(name, async () => {
    withRecordLock(() => statIfThere(settingsFile(name)) && renameSync(settingsFile(name), settingsFile(name, true)));
    const [record, now] = [readSettingsRecord(name, true), await readSettings(KEYS[name])];
    const failure = `gsettings does not answer, so your settings stay in ${shortenHome(settingsFile(name, true))}`;
    if (Object.keys(record?.ours ?? {}).some((key) => !(key in now))) return { step, failure };
    if (record && !(await applySettings(toRestore(record, now), true))) return { step, failure: NOT_HELD };
    rmSync(settingsFile(name, true), { force: true });
    return { step };
  });
}

export function unfinishedUndoProblems(): Problem[] {
  const unfinished = (Object.keys(KEYS) as SettingsApp[]).filter((name) => statIfThere(settingsFile(name, true)));
  const message = "An undo did not finish, so some of the desktop's settings may still be hypricer's.";
  return unfinished.length > 0
    ? [warning("undo-unfinished", message, `Run \`hypricer setup --undo --only ${unfinished.join(",")}\`.`)]
    : [];
}
