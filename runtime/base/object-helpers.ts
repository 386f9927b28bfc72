import { tryOrUndefined } from "./problem.ts";

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

export function asTable(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** Looks up a key without the prototype, because a name from outside may be `constructor`. */
export function getOwn<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function mapValues<T, U>(
  record: Readonly<Record<string, T>>,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** Tables merge key by key; other values replace. */
export function deepMerge(below: Table, above: Table): Table {
  const merged = mapValues(above, (value, key) => {
    const under = getOwn(below, key);
    return isTable(under) && isTable(value) ? deepMerge(under, value) : value;
  });
  return { ...below, ...merged };
}

export function getNested(value: unknown, path: readonly string[]): unknown {
  let found = value;
  for (const key of path) found = typeof found === "object" && found !== null ? getOwn(found as Table, key) : undefined;
  return found;
}

/** `["a", "b"]` and 1 give `{ a: { b: 1 } }`. */
export function nestUnderPath(path: readonly string[], value: unknown): Table {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value) as Table;
}

/** Returns undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  return tryOrUndefined(() => JSON.parse(text));
}

/** Drops the keys whose value is undefined. */
export function withoutUndefined<T>(record: Readonly<Record<string, T | undefined>>): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter((entry): entry is [string, T] => entry[1] !== undefined));
}

export function withoutKeys<T>(record: Readonly<Record<string, T>>, keys: readonly string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
}

/** Drops all but the `count` entries that were added last. */
export function evictOldest(map: Map<string, unknown>, count: number): void {
  for (const old of [...map.keys()].slice(0, -count)) map.delete(old);
}

/** The items from `start` to the end, followed by those before `start`. -1 counts as 0. */
export function rotated<T>(list: readonly T[], start: number): T[] {
  const at = Math.max(start, 0);
  return [...list.slice(at), ...list.slice(0, at)];
}
