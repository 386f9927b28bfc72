// Reads and writes themes.lock.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import { LOCK_VERSION, type LockedTheme, readThemesLock, THEMES_LOCK } from "../../../codegen/load/themes-lock.ts";
import { fileStamp, linkTarget, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { getOwn, withoutUndefined } from "../../../runtime/base/object-helpers.ts";
import { tomlBytes, writeTomlBytes } from "../../../runtime/system/write-toml-file.ts";

const NOTICE =
  "# Written by `hypricer install`. With this file, a bare `hypricer install` brings these themes to a machine.\n";

/** The file as it was last read or written, so that it is not parsed again for each theme. */
let last: { stamp: string; pins: Readonly<Record<string, LockedTheme>> } | undefined;

function stampOf(root: string): string {
  const stat = statIfThere(join(root, THEMES_LOCK));
  return `${root} ${stat && fileStamp(stat)}`;
}

export function readLockEntries(root: string): Readonly<Record<string, LockedTheme>> {
  const stamp = stampOf(root);
  if (last?.stamp !== stamp) last = { stamp, pins: readThemesLock(root) };
  return last.pins;
}

export function isSameLockEntry(a: LockedTheme | undefined, b: LockedTheme | undefined): boolean {
  return (["source", "folder", "commit", "digest"] as const).every((key) => a?.[key] === b?.[key]);
}

/** With no pin, the theme is removed. The file is not written if it is correct already, so it may be read-only. */
export function writeLockEntry(root: string, name: string, pin: LockedTheme | undefined): void {
  const [file, pins] = [join(root, THEMES_LOCK), readLockEntries(root)];
  if (isSameLockEntry(getOwn(pins, name), pin)) return;
  const entries = Object.entries(withoutUndefined({ ...pins, [name]: pin }));
  const theme = Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  writeTomlBytes(file, tomlBytes(file, { version: LOCK_VERSION, theme }, { notice: NOTICE }));
  const isBare = entries.length === 0 && readIfThere(file) === NOTICE + stringify({ version: LOCK_VERSION, theme });
  if (isBare && linkTarget(file) === undefined) rmSync(file);
  last = { stamp: stampOf(root), pins: theme };
}
