// Changes the desktop's settings through gsettings, and records the values that the user had.

import { statIfThere } from "../../../base/files.ts";
import {
  type SettingsApp,
  type SettingsRecord,
  saveSettingsRecord,
  settingsOfRoot,
  withSettingsLock,
} from "../../../system/changes/settings.ts";
import { socketOf } from "../../../system/dbus/address.ts";
import { readSettings, textOfSetting, type Values, writeSettings } from "../../../system/gsettings.ts";
import { findHyprland, request } from "../../../system/hyprland/instance.ts";

export const KEYS: Readonly<Record<SettingsApp, readonly string[]>> = {
  desktop: ["color-scheme", "accent-color", "icon-theme", "cursor-theme", "cursor-size"],
  gtk3: ["gtk-theme"],
};

export const NOT_HELD = "gsettings does not save changes, which usually means that dconf is not installed";

/** Returns the user's earlier values for the settings that still have one of our values. */
export function toRestore({ was, ours }: SettingsRecord, now: Values): Values {
  return Object.fromEntries(Object.entries(was).filter(([key]) => ours[key]?.includes(now[key] ?? "")));
}

/** A setting that `choose` omits gets the user's value back. Returns what went wrong, if anything did. */
export function changeSettings(
  root: string,
  app: SettingsApp,
  choose: (now: Values) => Values,
): Promise<string | undefined> {
  return withSettingsLock(app, async () => {
    const record = settingsOfRoot(app, root);
    if (!record) return undefined;
    const now = await readSettings(KEYS[app]);
    const wanted = Object.entries(choose(now)).filter(([key]) => key in now);
    const changes = Object.entries({ ...toRestore(record, now), ...Object.fromEntries(wanted) }).filter(
      ([key, value]) => now[key] !== value,
    );
    const ours: SettingsRecord["ours"] = {};
    for (const [key, value] of wanted) {
      const current = now[key] ?? "";
      const theirs = !record.ours[key]?.includes(current);
      if (theirs) record.was[key] = current;
      ours[key] = theirs ? [value] : [...new Set([value, current])];
    }
    const save = (more: Partial<SettingsRecord>): void => saveSettingsRecord(app, root, { ...record, ...more });
    save({ ours: { ...record.ours, ...ours } });
    const heeded = await applySettings(Object.fromEntries(changes));
    if (heeded) save({ ours: Object.fromEntries(wanted.map(([key, value]) => [key, [value]])), heeded });
    // Without a session bus there is no desktop, so that is not a failure.
    return heeded || !statIfThere(socketOf("session")) ? undefined : NOT_HELD;
  });
}

export async function applySettings(values: Values, sparing = false): Promise<boolean> {
  const saved = await writeSettings(values, sparing);
  if (values["cursor-theme"] || values["cursor-size"]) await setCursor();
  return saved;
}

/** Hyprland draws the cursor itself, and does not follow gsettings. */
export async function setCursor(): Promise<void> {
  const [hyprland, now] = await Promise.all([findHyprland(), readSettings(["cursor-theme", "cursor-size"])]);
  const theme = textOfSetting(now["cursor-theme"] ?? "");
  if (hyprland && theme) await request(hyprland, `setcursor ${theme} ${now["cursor-size"] ?? 24}`).catch(() => "");
}
