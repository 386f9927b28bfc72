// Changes the desktop's settings, and keeps what the user had.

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

export const NOT_HELD = "gsettings does not keep what it is given, as happens without dconf";

/** The user's values, of the settings that still hold one of ours. */
export function toRestore({ was, ours }: SettingsRecord, now: Values): Values {
  return Object.fromEntries(Object.entries(was).filter(([key]) => ours[key]?.includes(now[key] ?? "")));
}

/** A setting that `wish` leaves out goes back to the user's. Returns what went wrong, if anything did. */
export function changeSettings(
  root: string,
  app: SettingsApp,
  wish: (now: Values) => Values,
): Promise<string | undefined> {
  return withSettingsLock(app, async () => {
    const record = settingsOfRoot(app, root);
    if (!record) return undefined;
    const now = await readSettings(KEYS[app]);
    const wanted = Object.entries(wish(now)).filter(([key]) => key in now);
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
    // With no bus there is no desktop to tell.
    return heeded || !statIfThere(socketOf("session")) ? undefined : NOT_HELD;
  });
}

export async function applySettings(values: Values, sparing = false): Promise<boolean> {
  const held = await writeSettings(values, sparing);
  if (values["cursor-theme"] || values["cursor-size"]) await setCursor();
  return held;
}

/** Hyprland draws the cursor itself, and does not follow the setting. */
export async function setCursor(): Promise<void> {
  const [hyprland, now] = await Promise.all([findHyprland(), readSettings(["cursor-theme", "cursor-size"])]);
  const theme = textOfSetting(now["cursor-theme"] ?? "");
  if (hyprland && theme) await request(hyprland, `setcursor ${theme} ${now["cursor-size"] ?? 24}`).catch(() => "");
}
