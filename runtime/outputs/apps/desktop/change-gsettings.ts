// Changes the desktop's settings through gsettings, and records the values that the user had.

import { statIfThere } from "../../../base/files.ts";
import {
  type GSettingsRecord,
  recordIfOwnedByRoot,
  saveSettingsRecord,
  withSettingsLock,
} from "../../../system/changes/original-gsettings.ts";
import { busSocketPath } from "../../../system/dbus/socket-path.ts";
import {
  type GSettingsValues,
  readDesktopSettings,
  unquoteGSettingsString,
  writeDesktopSettings,
} from "../../../system/gsettings.ts";
import { findHyprland, sendHyprlandRequest } from "../../../system/hyprland/find-and-query.ts";
import { isOurThemeName } from "./theme-names.ts";

export const SETTINGS_NOT_SAVED_MESSAGE =
  "gsettings does not save changes, which usually means that dconf is not installed";

/** Returns the user's earlier values for the settings that still have one of our values. */
export function settingsToRestore({ was, ours }: GSettingsRecord, now: GSettingsValues): GSettingsValues {
  return Object.fromEntries(Object.entries(was).filter(([key]) => ours[key]?.includes(now[key] ?? "")));
}

/**
 * `choose` gets the values of `keys`, and the user's own values of them. A setting that it omits gets the user's value
 * back. Returns what went wrong, if anything did.
 */
export function changeSettings(
  root: string,
  app: string,
  keys: readonly string[],
  choose: (now: GSettingsValues, own: GSettingsValues) => GSettingsValues,
): Promise<string | undefined> {
  return withSettingsLock(app, async () => {
    const record = recordIfOwnedByRoot(app, root);
    if (!record) return undefined;
    const now = await readDesktopSettings([...new Set([...keys, ...Object.keys(record.ours)])]);
    const restored = settingsToRestore(record, now);
    const own = Object.fromEntries(Object.entries(now).filter(([, value]) => !isOurThemeName(value)));
    const wanted = Object.entries(choose(now, { ...record.was, ...own, ...restored })).filter(([key]) => key in now);
    const after = { ...restored, ...Object.fromEntries(wanted) };
    const changes = Object.entries(after).filter(([key, value]) => now[key] !== value);
    const ours: GSettingsRecord["ours"] = {};
    for (const [key, value] of wanted) {
      const current = now[key] ?? "";
      const theirs = !record.ours[key]?.includes(current);
      // An undo deletes our themes, so it must not go back to one that the user picked from a list.
      if (theirs && !isOurThemeName(current)) record.was[key] = current;
      ours[key] = theirs ? [value] : [...new Set([value, current])];
    }
    const save = (more: Partial<GSettingsRecord>): void => saveSettingsRecord(app, root, { ...record, ...more });
    save({ ours: { ...record.ours, ...ours } });
    const heeded = await applySettings(Object.fromEntries(changes));
    if (heeded) save({ ours: Object.fromEntries(wanted.map(([key, value]) => [key, [value]])), heeded });
    // Without a session bus there is no desktop, so that is not a failure.
    return heeded || !statIfThere(busSocketPath("session")) ? undefined : SETTINGS_NOT_SAVED_MESSAGE;
  });
}

/** Writes take turns. Without dconf, each gsettings process saves all the settings, and would undo another's change. */
let lastWrite: Promise<unknown> = Promise.resolve();

export async function applySettings(values: GSettingsValues, sparing = false): Promise<boolean> {
  const write = (): Promise<boolean> => writeDesktopSettings(values, sparing);
  const writing = lastWrite.then(write, write);
  lastWrite = writing;
  const saved = await writing;
  if (values["cursor-theme"] || values["cursor-size"]) await setHyprlandCursor();
  return saved;
}

/** Hyprland draws the cursor itself, and does not follow gsettings. */
export async function setHyprlandCursor(): Promise<void> {
  const [hyprland, now] = await Promise.all([findHyprland(), readDesktopSettings(["cursor-theme", "cursor-size"])]);
  const theme = unquoteGSettingsString(now["cursor-theme"] ?? "");
  if (hyprland && theme)
    await sendHyprlandRequest(hyprland, `setcursor ${theme} ${now["cursor-size"] ?? 24}`).catch(() => "");
}
