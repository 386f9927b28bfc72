// runtime.toml: the one layer of settings that hypricer writes.

import { join } from "node:path";
import { runtimeFile } from "../../../runtime/base/paths.ts";
import { isTable, merge, nest, type Table } from "../../../runtime/base/records.ts";
import type { TomlFile } from "../../../runtime/languages/toml.ts";
import { withLock } from "../../../runtime/system/lock.ts";
import {
  readStored,
  STORED_FILE,
  STORED_VERSION,
  skippedApps,
  storedLayer,
} from "../../../runtime/theme/settings/layers.ts";
import { type TomlStyle, writeToml } from "../write-toml.ts";

const STYLE: TomlStyle = {
  notice: "# Written by `hypricer config set`. It lies over each profile; `hypricer config reset` takes a key out.\n",
  // A later scene overrides an earlier one.
  isOrdered: (path) => path.length === 3 && path[0] === "profiles" && path[2] === "scene",
};

/** A palette has one origin, so each of these takes the place of those. */
const RIVALS = new Map([
  ["palette.scheme", ["image", "source"]],
  ["palette.image", ["scheme"]],
  ["palette.source", ["scheme"]],
]);

export function storedFor(root: string, profile: string): Table {
  return storedLayer(readStored(root), profile)?.table ?? {};
}

/** With nothing from `edit`, the file stays as it is. */
function rewrite(root: string, edit: (file: TomlFile | undefined) => Table | undefined): Promise<void> {
  return withLock(runtimeFile(root, "config.lock"), async () => {
    const file = readStored(root);
    const changes = edit(file);
    if (!changes) return;
    writeToml(join(root, STORED_FILE), { ...file?.table, version: STORED_VERSION, ...changes }, STYLE);
  });
}

export function changeStored(root: string, profile: string, edit: (stored: Table) => Table): Promise<void> {
  return rewrite(root, (file) => {
    const before = storedLayer(file, profile)?.table ?? {};
    const after = edit(before);
    if (Bun.deepEquals(after, before)) return undefined;
    const profiles = { ...Object(file?.table.profiles), [profile]: after };
    const kept = Object.entries(profiles).filter(([, table]) => Object.keys(Object(table)).length > 0);
    return { profiles: Object.fromEntries(kept) };
  });
}

/** With no `hold`, the scene is let go of. */
export function storeHold(root: string, profile: string, scene: string, hold: boolean | undefined): Promise<void> {
  return rewrite(root, (file) => {
    const before = Object(file?.table.holds);
    const holds = withKey(before, [profile, scene], hold);
    if (Bun.deepEquals(holds, before)) return undefined;
    return { holds: Object.keys(holds).length > 0 ? holds : undefined };
  });
}

export async function storeSkipped(root: string, skip: string[]): Promise<void> {
  if (!Bun.deepEquals(skip, skippedApps(root)))
    await rewrite(root, () => ({ setup: skip.length > 0 ? { skip } : undefined }));
}

/** A table that is left empty goes too. */
export function withoutKey(table: Table, [first = "", ...rest]: readonly string[]): Table {
  const { [first]: inner, ...others } = table;
  if (rest.length > 0 && !isTable(inner)) return table;
  const left = isTable(inner) && rest.length > 0 ? withoutKey(inner, rest) : {};
  return Object.keys(left).length > 0 ? { ...table, [first]: left } : others;
}

/** With no value, it is taken out. */
export function withKey(table: Table, path: readonly string[], value: unknown): Table {
  if (value === undefined) return withoutKey(table, path);
  const rivals = RIVALS.get(path.slice(0, 2).join(".")) ?? [];
  const cleared = rivals.reduce((rest, rival) => withoutKey(rest, ["palette", rival]), table);
  return merge(isTable(value) ? withoutKey(cleared, path) : cleared, nest(path, value));
}
