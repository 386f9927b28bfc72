// Computes, applies and reverts changes to stored settings. Nothing here reads or writes a file.

import { deepMerge, getNested, getOwn, isTable, nestUnderPath, type Table } from "../base/object-helpers.ts";
import { PALETTE_SOURCE_KEYS } from "./layers.ts";

/** What runtime.toml stores: the settings for all themes, and one profile's settings and held scenes. */
export const SCOPES = ["profile", "all", "holds"] as const;
export type Scope = (typeof SCOPES)[number];
export type Stored = Record<Scope, Table>;

export const NOTHING_STORED: Stored = { all: {}, profile: {}, holds: {} };

export interface KeyChange {
  path: string[];
  /** With no value, the key is removed. */
  value?: unknown;
}

export interface SettingChange extends KeyChange {
  scope: Scope;
}

export function mapScopes(make: (scope: Scope) => Table): Stored {
  return { all: make("all"), profile: make("profile"), holds: make("holds") };
}

/** Returns true if a daemon that was built with these keys and params can apply the change. */
export function isLiveChange(
  { scope, path, value }: SettingChange,
  built: { liveKeys: string[][]; params: Table },
): boolean {
  // The theme's files may have a newer param than the daemon.
  if (path[0] === "params" && value !== undefined && !getOwn(built.params, path[1] ?? "")) return false;
  const matches = (key: string[]): boolean => key.every((part, at) => part === "*" || part === path[at]);
  return scope === "holds" || (path.join(".") !== "palette.logic" && built.liveKeys.some(matches));
}

export function isPaletteSource([section, key = ""]: readonly string[]): boolean {
  return section === "palette" && PALETTE_SOURCE_KEYS.includes(key);
}

/** A table that becomes empty is removed too. */
export function withoutKey(table: Table, [first = "", ...rest]: readonly string[]): Table {
  const { [first]: inner, ...others } = table;
  if (rest.length > 0 && !isTable(inner)) return table;
  const left = isTable(inner) && rest.length > 0 ? withoutKey(inner, rest) : {};
  return Object.keys(left).length > 0 ? { ...table, [first]: left } : others;
}

/** With no value, the key is removed. A scheme and a picture replace each other, but `source` is a picture's fallback. */
export function withKey(table: Table, path: readonly string[], value: unknown): Table {
  if (value === undefined) return withoutKey(table, path);
  const rivals = isPaletteSource(path)
    ? PALETTE_SOURCE_KEYS.filter((key) => (key === "scheme") !== (path[1] === "scheme"))
    : [];
  const cleared = rivals.reduce((rest, rival) => withoutKey(rest, ["palette", rival]), table);
  return deepMerge(isTable(value) ? withoutKey(cleared, path) : cleared, nestUnderPath(path, value));
}

/** A later scene overrides an earlier one, so each key keeps the position that it has in `model`. */
function orderedAs(model: Table, table: Table): Table {
  if (model === table) return table;
  const keys = [...new Set([...Object.keys(model), ...Object.keys(table)])].filter((key) => Object.hasOwn(table, key));
  return Object.fromEntries(
    keys.map((key) => {
      const [old, value] = [getOwn(model, key), table[key]];
      return [key, isTable(old) && isTable(value) ? orderedAs(old, value) : value];
    }),
  );
}

export function applyKeyChanges(table: Table, changes: readonly KeyChange[]): Table {
  const changed = changes.reduce((rest, { path, value }) => withKey(rest, path, value), table);
  return orderedAs(table, changed);
}

export function applyChanges(stored: Stored, changes: readonly SettingChange[]): Stored {
  const byScope = Map.groupBy(changes, ({ scope }) => scope);
  return mapScopes((scope) => applyKeyChanges(stored[scope], byScope.get(scope) ?? []));
}

function hasKeys(value: unknown): value is Table {
  return isTable(value) && Object.keys(value).length > 0;
}

/** Lists the changes key by key, so that applying them keeps any other key that was stored in the meantime. */
export function diffTables(before: Table, after: Table, above: string[] = []): KeyChange[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [old, value, path] = [getOwn(before, key), getOwn(after, key), [...above, key]];
    if (Bun.deepEquals(old, value)) return [];
    const tables = [old, value].every((each) => each === undefined || hasKeys(each));
    return tables ? diffTables(Object(old), Object(value), path) : [{ path, value }];
  });
}

export function diffStored(before: Stored, after: Stored): SettingChange[] {
  return SCOPES.flatMap((scope) => diffTables(before[scope], after[scope]).map((change) => ({ ...change, scope })));
}

/** Returns the part of `stored` that differs from `other`. The sources of a palette are kept together. */
export function differingPart(stored: Stored, other: Stored): Stored {
  return mapScopes((scope) => {
    const paths = diffTables(other[scope], stored[scope]).flatMap(({ path }) =>
      isPaletteSource(path) ? PALETTE_SOURCE_KEYS.map((key) => ["palette", key]) : [path],
    );
    const values = paths.map((path) => ({ path, value: getNested(stored[scope], path) }));
    return values.reduce(
      (part, { path, value }) => (value === undefined ? part : deepMerge(part, nestUnderPath(path, value))),
      {},
    );
  });
}

/** Makes in `now` the changes from `from` to `to`. A key that no longer has its value in `from` is left alone. */
export function replayChanges(from: Stored, to: Stored, now: Stored): Stored {
  return mapScopes((scope) => {
    const isUnchanged = (path: string[]): boolean =>
      Bun.deepEquals(getNested(now[scope], path), getNested(from[scope], path));
    const changes = diffTables(from[scope], to[scope]).filter(({ path }) =>
      isPaletteSource(path) ? PALETTE_SOURCE_KEYS.every((key) => isUnchanged(["palette", key])) : isUnchanged(path),
    );
    return applyKeyChanges(now[scope], changes);
  });
}
