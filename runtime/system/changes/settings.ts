// The part of the record that holds the desktop's settings as the user had them. `setup` makes it, and without it no
// setting is touched.

import { join } from "node:path";
import { followLinks, readIfThere, readJsonIfThere, writeWhole } from "../../base/files.ts";
import { expandHome, runtimeFolder } from "../../base/paths.ts";
import { withLock } from "../lock.ts";
import { isOfAnotherRoot, makeRecordFolder, portablePath, recordFolder } from "./record.ts";

/** The apps that go by such settings. */
export type SettingsApp = "desktop" | "gtk3";

/** Values are as gsettings prints them. */
export interface SettingsRecord {
  version: 1;
  /** The root whose daemon sets them. */
  root?: string;
  was: Record<string, string>;
  /** The last two that we set: the record goes to disk before a setting does. */
  ours: Record<string, string[]>;
  /** The settings have been seen to hold. */
  heeded?: boolean;
}

/** An undo first renames the record, which stops the daemon and needs no room on the disk. */
export function settingsFile(app: SettingsApp, undoing = false): string {
  return join(recordFolder(), `${app}${undoing ? ".undoing" : ""}.json`);
}

export function readSettingsRecord(app: SettingsApp, undoing = false): SettingsRecord | undefined {
  const record = readJsonIfThere<Partial<SettingsRecord>>(settingsFile(app, undoing));
  const root = record?.root && expandHome(record.root);
  return record && { ...record, version: 1, root, was: { ...record.was }, ours: { ...record.ours } };
}

/** Nothing unless `setup` has handed the settings to this root. */
export function settingsOfRoot(app: SettingsApp, root: string): SettingsRecord | undefined {
  const record = readSettingsRecord(app);
  return record && !isOfAnotherRoot(record, root) ? record : undefined;
}

export function saveSettingsRecord(app: SettingsApp, root: string, record: SettingsRecord): void {
  const text = `${JSON.stringify({ ...record, root: portablePath(followLinks(root)) }, null, 2)}\n`;
  if (readIfThere(settingsFile(app)) === text) return;
  makeRecordFolder();
  writeWhole(settingsFile(app), text, { mode: 0o600 });
}

/** Held from reading the settings until they are set, so that a daemon cannot set one after an undo has restored it. */
export function withSettingsLock<T>(app: SettingsApp, work: () => Promise<T>): Promise<T> {
  return withLock(join(runtimeFolder(), `${app}-settings.lock`), work);
}
