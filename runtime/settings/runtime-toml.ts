// Reads and writes runtime.toml, the only layer of settings that hypricer writes.

import { join } from "node:path";
import { deepMerge, isTable, nestUnderPath, type Table } from "../base/object-helpers.ts";
import { socketOrLockPath } from "../base/paths.ts";
import type { TomlFile } from "../languages/parse-toml.ts";
import { withLock } from "../system/file-lock.ts";
import { type TomlWriteOptions, writeToml } from "../system/write-toml-file.ts";
import {
  RUNTIME_TOML,
  RUNTIME_TOML_VERSION,
  readRuntimeToml,
  runtimeTomlLayer,
  skippedApps,
} from "./settings-files.ts";

const STYLE: TomlWriteOptions = {
  notice: "# Written by `hypricer config set`. It overrides each profile. `hypricer config reset` removes a key.\n",
  // A later scene overrides an earlier one.
  isOrdered: (path) => path.length === 3 && path[0] === "profiles" && path[2] === "scene",
};

/** A palette has only one origin, so setting one of these keys removes the keys that are listed for it. */
const EXCLUSIVE_KEYS = new Map([
  ["palette.scheme", ["image", "source"]],
  ["palette.image", ["scheme"]],
  ["palette.source", ["scheme"]],
]);

export function readStoredSettings(root: string, profile: string): Table {
  return runtimeTomlLayer(readRuntimeToml(root), profile)?.table ?? {};
}

/** If `edit` returns undefined, the file is not changed. */
function rewrite(root: string, edit: (file: TomlFile | undefined) => Table | undefined): Promise<void> {
  return withLock(socketOrLockPath(root, "config.lock"), async () => {
    const file = readRuntimeToml(root);
    const changes = edit(file);
    if (!changes) return;
    writeToml(join(root, RUNTIME_TOML), { ...file?.table, version: RUNTIME_TOML_VERSION, ...changes }, STYLE);
  });
}

export function editStoredSettings(root: string, profile: string, edit: (stored: Table) => Table): Promise<void> {
  return rewrite(root, (file) => {
    const before = runtimeTomlLayer(file, profile)?.table ?? {};
    const after = edit(before);
    if (Bun.deepEquals(after, before)) return undefined;
    const profiles = { ...Object(file?.table.profiles), [profile]: after };
    const kept = Object.entries(profiles).filter(([, table]) => Object.keys(Object(table)).length > 0);
    return { profiles: Object.fromEntries(kept) };
  });
}

/** With no `hold`, the scene follows its conditions again. */
export function storeSceneOverride(
  root: string,
  profile: string,
  scene: string,
  hold: boolean | undefined,
): Promise<void> {
  return rewrite(root, (file) => {
    const before = Object(file?.table.holds);
    const holds = withKey(before, [profile, scene], hold);
    if (Bun.deepEquals(holds, before)) return undefined;
    return { holds: Object.keys(holds).length > 0 ? holds : undefined };
  });
}

export async function storeSkippedApps(root: string, skip: string[]): Promise<void> {
  if (!Bun.deepEquals(skip, skippedApps(root)))
    await rewrite(root, () => ({ setup: skip.length > 0 ? { skip } : undefined }));
}

/** A table that becomes empty is removed too. */
export function withoutKey(table: Table, [first = "", ...rest]: readonly string[]): Table {
  const { [first]: inner, ...others } = table;
  if (rest.length > 0 && !isTable(inner)) return table;
  const left = isTable(inner) && rest.length > 0 ? withoutKey(inner, rest) : {};
  return Object.keys(left).length > 0 ? { ...table, [first]: left } : others;
}

/** With no value, the key is removed. */
export function withKey(table: Table, path: readonly string[], value: unknown): Table {
  if (value === undefined) return withoutKey(table, path);
  const rivals = EXCLUSIVE_KEYS.get(path.slice(0, 2).join(".")) ?? [];
  const cleared = rivals.reduce((rest, rival) => withoutKey(rest, ["palette", rival]), table);
  return deepMerge(isTable(value) ? withoutKey(cleared, path) : cleared, nestUnderPath(path, value));
}
