// runtime.toml: the one layer of settings that hypricer writes.

import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import { loadPlan, type Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { loadSettings } from "../../../codegen/load/settings.ts";
import { conform } from "../../../codegen/schema/conform.ts";
import { writeWhole } from "../../../runtime/base/files.ts";
import { runtimeFile } from "../../../runtime/base/paths.ts";
import { collect, Failure, fail, isError, type Problem } from "../../../runtime/base/problem.ts";
import { dig, isTable, merge, nest, own, type Table } from "../../../runtime/base/records.ts";
import type { TomlFile } from "../../../runtime/languages/toml.ts";
import { withLock } from "../../../runtime/system/lock.ts";
import {
  readStored,
  STORED_FILE,
  STORED_VERSION,
  skippedApps,
  storedLayer,
} from "../../../runtime/theme/settings/layers.ts";
import { acceptParam } from "../../../runtime/theme/settings/params.ts";
import { dottedKeys, shapeAt, unknownKey } from "./effective.ts";

const NOTICE =
  "# Written by `hypricer config set`. It lies over each profile; `hypricer config reset` takes a key out.\n";

/** What `config set` has stored, and so what an edit to the profile does not change. */
export function storedKeys(root: string, profile: string): string[] {
  return dottedKeys(collect([], () => storedLayer(readStored(root), profile)?.table) ?? {});
}

function rewrite(root: string, edit: (file: TomlFile | undefined) => Table): Promise<void> {
  return withLock(runtimeFile(root, "config.lock"), async () => {
    const file = readStored(root);
    const table = { ...file?.table, version: STORED_VERSION, ...edit(file) };
    writeWhole(join(root, STORED_FILE), `${NOTICE}${stringify(table)}`);
  });
}

function change(root: string, profile: string, edit: (stored: Table) => Table): Promise<void> {
  return rewrite(root, (file) => {
    const profiles = { ...Object(file?.table.profiles), [profile]: edit(storedLayer(file, profile)?.table ?? {}) };
    const kept = Object.entries(profiles).filter(([, table]) => Object.keys(Object(table)).length > 0);
    return { profiles: Object.fromEntries(kept) };
  });
}

export async function storeSkipped(root: string, skip: string[]): Promise<void> {
  if (!Bun.deepEquals(skip, skippedApps(root)))
    await rewrite(root, () => ({ setup: skip.length > 0 ? { skip } : undefined }));
}

/** Refuses a value with which the profile would not load. Returns it as it was stored. */
export async function store(plan: Plan, key: string, text: string): Promise<unknown> {
  const { root, data } = plan;
  const path = key.split(".");
  const shape = shapeAt(path);
  const spec = path[0] === "params" ? own(data.params, path[1] ?? "") : undefined;
  if (!shape || shape.type === "object" || path[0] === "imports" || (path[0] === "params" && !spec))
    unknownKey(key, plan);
  const list = shape.type === "array" || Array.isArray(spec?.default);
  const given = list ? listOf(text, typeof [spec?.default].flat()[0] === "number") : text;
  const problems: Problem[] = [];
  const value = spec ? acceptParam(path[1] ?? "", spec, given) : conform(shape, given, () => ({}), problems, path);
  if (problems.length > 0) throw new Failure(problems);

  await change(root.path, data.profile, (stored) => {
    const next = merge(stored, nest(path, value));
    const trial = new Root(root.path);
    if (!spec)
      collect(trial.problems, () =>
        loadPlan(trial, loadSettings(trial, data.profile, { ...next, params: {} }), data.profile),
      );
    const known = new Set(root.problems.map(({ message }) => message));
    // Half a location is on its way to being a whole one.
    const fresh = trial.problems.filter(
      (found) => isError(found) && !known.has(found.message) && !found.message.startsWith("[location]"),
    );
    if (fresh.length > 0) throw new Failure(fresh);
    return next;
  });
  return value;
}

function listOf(text: string, numbers: boolean): unknown {
  try {
    if (text.trimStart().startsWith("[")) return parse(`list = ${text}`).list;
  } catch {
    fail(`${text} is not a list.`, 'Write a,b or ["a", "b"].');
  }
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => (numbers ? Number(item) : item));
}

/** False if nothing was stored for it. */
export async function unstore(root: string, profile: string, key: string): Promise<boolean> {
  const without = (table: Table, [first = "", ...rest]: string[]): Table => {
    const { [first]: inner, ...others } = table;
    const left = rest.length > 0 && isTable(inner) ? without(inner, rest) : {};
    return Object.keys(left).length > 0 ? { ...others, [first]: left } : others;
  };
  if (dig(storedLayer(readStored(root), profile)?.table, key.split(".")) === undefined) return false;
  await change(root, profile, (stored) => without(stored, key.split(".")));
  return true;
}
