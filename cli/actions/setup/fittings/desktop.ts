// Hands the desktop's settings to the daemon, by making their record, and takes them back.

import { readBytesIfThere, statIfThere, writeWhole } from "../../../../runtime/base/files.ts";
import { themeFiles } from "../../../../runtime/outputs/apps/desktop/gtk-theme.ts";
import { type Keeper, readRecord, recordFile, spellRecord } from "../../../../runtime/outputs/apps/desktop/record.ts";
import { applySettings, KEYS, NOT_HELD, toRestore } from "../../../../runtime/outputs/apps/desktop/settings.ts";
import { asBytes } from "../../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { readSettings, readSettingsNow } from "../../../../runtime/system/gsettings.ts";
import { type Outcome, type Step, take } from "../steps.ts";

const ABOUT: Record<Keeper, string> = {
  desktop:
    "It keeps your settings for the undo. The desktop is then told dark or light and the accent, and any icons and cursor that the theme names.",
  gtk3: "It keeps your GTK theme's name for the undo. A theme in the palette's colours then takes its place.",
};

export function hasDesktopSettings(): boolean {
  return "gtk-theme" in readSettingsNow(["gtk-theme"]);
}

export function recordSteps(name: Keeper): Step[] {
  if (statIfThere(recordFile(name)) || !hasDesktopSettings()) return [];
  // With these, a style sheet that leaves colours to the GTK theme is still understood.
  const was = readSettingsNow(["gtk-theme", "color-scheme"]);
  const after = asBytes(spellRecord({ version: 1, was, ours: {} }));
  return [{ kind: "create", name, path: recordFile(name), after, about: ABOUT[name] }];
}

export function recordUndoSteps(name: Keeper): Step[] {
  const record = readRecord(name);
  if (!statIfThere(recordFile(name))) return [];
  const back = Object.entries(record ? toRestore(record, readSettingsNow(KEYS[name])) : {});
  const about = back.map(([key, value]) => `${key} goes back to ${value}.`).join("\n");
  const themes = name === "gtk3" ? themeFiles().filter(statIfThere) : [];
  return [
    { kind: "delete", name, path: recordFile(name), about, restores: name },
    ...themes.map((path): Step => ({ kind: "delete", name, path })),
  ];
}

/** The record goes first, or the daemon could set them again. If they cannot be restored, it comes back. */
export async function restoreSettings(step: Step, name: Keeper): Promise<Outcome> {
  const [record, bytes] = [readRecord(name), readBytesIfThere(step.path) ?? ""];
  const outcome = take(step);
  if (outcome.failure || !record) return outcome;
  if (await applySettings(toRestore(record, await readSettings(KEYS[name])), true)) return outcome;
  writeWhole(step.path, Buffer.from(bytes, "latin1"));
  return { step, failure: NOT_HELD };
}
