// Computes, applies and reverts changes to a profile's stored settings. Nothing here reads or writes a file.

import { getNested, getOwn, isTable, type Table } from "../base/object-helpers.ts";
import { withKey } from "./runtime-toml.ts";

export interface SettingChange {
  path: string[];
  /** With no value, the key is removed. */
  value?: unknown;
}

/** A palette comes from only one of a scheme, an image and a source colour, so these keys change together. */
export function isPaletteOriginChange({ path }: SettingChange): boolean {
  return /^palette\.(?:scheme|image|source)$/.test(path.slice(0, 2).join("."));
}

/** A later scene overrides an earlier one, so each key keeps the position that it has in `model`. */
function orderedAs(model: Table, table: Table): Table {
  const keys = [...new Set([...Object.keys(model), ...Object.keys(table)])].filter((key) => Object.hasOwn(table, key));
  return Object.fromEntries(
    keys.map((key) => {
      const [old, value] = [getOwn(model, key), table[key]];
      return [key, isTable(old) && isTable(value) ? orderedAs(old, value) : value];
    }),
  );
}

export function applySettingChanges(table: Table, changes: readonly SettingChange[]): Table {
  const changed = changes.reduce((rest, { path, value }) => withKey(rest, path, value), table);
  return orderedAs(table, changed);
}

function hasKeys(value: unknown): value is Table {
  return isTable(value) && Object.keys(value).length > 0;
}

/** Lists the changes key by key, so that applying them keeps any other key that was stored in the meantime. */
export function diffSettings(before: Table, after: Table, above: string[] = []): SettingChange[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [old, value, path] = [getOwn(before, key), getOwn(after, key), [...above, key]];
    if (Bun.deepEquals(old, value)) return [];
    const tables = [old, value].every((each) => each === undefined || hasKeys(each));
    return tables ? diffSettings(Object(old), Object(value), path) : [{ path, value }];
  });
}

/** Undoes in `now` the changes from `before` to `after`. A key that has been changed again since is kept. */
export function revertSettingChanges(before: Table, after: Table, now: Table): Table {
  const hasNewOrigin = diffSettings(after, now).some(isPaletteOriginChange);
  const isUnchanged = (change: SettingChange): boolean =>
    isPaletteOriginChange(change)
      ? !hasNewOrigin
      : Bun.deepEquals(getNested(now, change.path), getNested(after, change.path));
  return orderedAs(before, applySettingChanges(now, diffSettings(after, before).filter(isUnchanged)));
}
