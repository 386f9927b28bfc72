// The part of the record that holds the user's own desktop settings. `setup` creates it, and without it no setting is
// changed.

import { join } from "node:path";
import { followLinks, listIfThere, readIfThere, readJsonIfThere, writeAtomically } from "../../base/files.ts";
import { expandHome, runtimeFolder } from "../../base/paths.ts";
import { withLock } from "../file-lock.ts";
import { belongsToAnotherRoot, makeRecordFolder, pathWithTilde, recordFolder } from "./changed-files-record.ts";

/** Values are in the form that gsettings prints. */
export interface GSettingsRecord {
  version: 1;
  /** The root whose daemon changes the settings. */
  root?: string;
  was: Record<string, string>;
  /** The last two values that we set for each key, because the record is saved before the setting changes. */
  ours: Record<string, string[]>;
  /** We have confirmed that gsettings saves the values. */
  heeded?: boolean;
}

/** An undo first renames the record, which stops the daemon's changes and needs no free disk space. */
export function settingsRecordFile(app: string, undoing = false): string {
  return join(recordFolder(), `${app}${undoing ? ".undoing" : ""}.json`);
}

/** Returns the apps whose undo did not finish. */
export function appsWithUnfinishedUndo(): string[] {
  return listIfThere(recordFolder()).flatMap((name) => /^(.+)\.undoing\.json$/.exec(name)?.[1] ?? []);
}

export function readSettingsRecord(app: string, undoing = false): GSettingsRecord | undefined {
  const record = readJsonIfThere<Partial<GSettingsRecord>>(settingsRecordFile(app, undoing));
  const root = record?.root && expandHome(record.root);
  return record && { ...record, version: 1, root, was: { ...record.was }, ours: { ...record.ours } };
}

/** Returns undefined unless `setup` has given this root control of the settings. */
export function recordIfOwnedByRoot(app: string, root: string): GSettingsRecord | undefined {
  const record = readSettingsRecord(app);
  return record && !belongsToAnotherRoot(record, root) ? record : undefined;
}

export function saveSettingsRecord(app: string, root: string, record: GSettingsRecord): void {
  const text = `${JSON.stringify({ ...record, root: pathWithTilde(followLinks(root)) }, null, 2)}\n`;
  if (readIfThere(settingsRecordFile(app)) === text) return;
  makeRecordFolder();
  writeAtomically(settingsRecordFile(app), text, { mode: 0o600 });
}

/** Held from reading the settings until they are set, so a daemon cannot set one that an undo has restored. */
export function withSettingsLock<T>(app: string, work: () => Promise<T>): Promise<T> {
  return withLock(join(runtimeFolder(), `${app}-settings.lock`), work);
}
