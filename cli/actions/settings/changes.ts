// Changes to what is stored for a profile, as values.

import { dig, isTable, own, type Table } from "../../../runtime/base/records.ts";
import { withKey } from "./stored-file.ts";

export interface Change {
  path: string[];
  /** With none, the key is taken out. */
  value?: unknown;
}

export function withChanges(table: Table, changes: readonly Change[]): Table {
  return changes.reduce((rest, { path, value }) => withKey(rest, path, value), table);
}

function hasKeys(value: unknown): value is Table {
  return isTable(value) && Object.keys(value).length > 0;
}

/** What makes `after` of `before`, key by key, so that it leaves alone a key that is stored meanwhile. */
export function differences(before: Table, after: Table, above: string[] = []): Change[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [old, value, path] = [own(before, key), own(after, key), [...above, key]];
    if (Bun.deepEquals(old, value)) return [];
    const tables = [old, value].every((each) => each === undefined || hasKeys(each));
    return tables ? differences(Object(old), Object(value), path) : [{ path, value }];
  });
}

/** What takes `now` back from `after` to `before`. A key that has been changed again since stays. */
export function reversal(before: Table, after: Table, now: Table): Change[] {
  return differences(after, before).filter(({ path }) => Bun.deepEquals(dig(now, path), dig(after, path)));
}
