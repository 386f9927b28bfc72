// Computes, applies and reverts changes to a profile's stored settings. Nothing here reads or writes a file.

import { dig, isTable, own, type Table } from "../../../runtime/base/records.ts";
import { withKey } from "./stored-file.ts";

export interface Change {
  path: string[];
  /** With no value, the key is removed. */
  value?: unknown;
}

/** A palette comes from only one of a scheme, an image and a source colour, so these keys change together. */
export function isOfOrigin({ path }: Change): boolean {
  return /^palette\.(?:scheme|image|source)$/.test(path.slice(0, 2).join("."));
}

/** A later scene overrides an earlier one, so each key keeps the position that it has in `model`. */
function orderedAs(model: Table, table: Table): Table {
  const keys = [...new Set([...Object.keys(model), ...Object.keys(table)])].filter((key) => Object.hasOwn(table, key));
  return Object.fromEntries(
    keys.map((key) => {
      const [old, value] = [own(model, key), table[key]];
      return [key, isTable(old) && isTable(value) ? orderedAs(old, value) : value];
    }),
  );
}

export function withChanges(table: Table, changes: readonly Change[]): Table {
  const changed = changes.reduce((rest, { path, value }) => withKey(rest, path, value), table);
  return orderedAs(table, changed);
}

function hasKeys(value: unknown): value is Table {
  return isTable(value) && Object.keys(value).length > 0;
}

/** Lists the changes key by key, so that applying them keeps any other key that was stored in the meantime. */
export function differences(before: Table, after: Table, above: string[] = []): Change[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [old, value, path] = [own(before, key), own(after, key), [...above, key]];
    if (Bun.deepEquals(old, value)) return [];
    const tables = [old, value].every((each) => each === undefined || hasKeys(each));
    return tables ? differences(Object(old), Object(value), path) : [{ path, value }];
  });
}

/** Undoes in `now` the changes from `before` to `after`. A key that has been changed again since is kept. */
export function reverted(before: Table, after: Table, now: Table): Table {
  const hasNewOrigin = differences(after, now).some(isOfOrigin);
  const isUnchanged = (change: Change): boolean =>
    isOfOrigin(change) ? !hasNewOrigin : Bun.deepEquals(dig(now, change.path), dig(after, change.path));
  return orderedAs(before, withChanges(now, differences(after, before).filter(isUnchanged)));
}
