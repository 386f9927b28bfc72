// Layered settings by dotted key. Only runtime.toml is ever written.

import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import { writeWhole } from "../runtime/base/files.ts";
import { rootId } from "../runtime/base/paths.ts";
import { collect, Failure, fail, isError, type Problem } from "../runtime/base/problem.ts";
import { dig, isTable, mapValues, merge, nest, own, type Table } from "../runtime/base/records.ts";
import { suggest } from "../runtime/base/suggest.ts";
import { readStored, STORED_FILE, STORED_VERSION, storedLayer } from "../runtime/settings/layers.ts";
import { LiveParams } from "../runtime/settings/live-params.ts";
import { withLock } from "../runtime/system/lock.ts";
import { acceptParam } from "../runtime/theme/params.ts";
import { loadPlan, type Plan } from "./load/plan.ts";
import { Root } from "./load/root.ts";
import { loadSettings } from "./load/settings.ts";
import { conform, type Shape, shapeOfKey } from "./schema/conform.ts";
import { Profile } from "./schema/profile.ts";

const NOTICE =
  "# Written by `hypricer config set`. It lies over each profile; `hypricer config reset` takes a key out.\n";

/** Every setting as it stands, shaped like a profile. */
export function effective(plan: Plan, params: Table = new LiveParams(plan.data, plan.root.path).values): Table {
  const { merged } = plan.settings;
  const entries = (kind: string): Table =>
    Object.fromEntries(
      plan.used
        .filter((entry) => entry.kind === kind)
        .map(({ id, value }) => [id, { ...value, description: undefined, check: undefined }]),
    );
  // A theme's paths may start from its folder, and a profile's may not.
  const paths = [
    ["palette", "logic"],
    ["palette", "scheme"],
    ...Object.keys(merged.output ?? {}).map((id) => ["output", id, "template"]),
  ];
  if (plan.palette?.spec.image) paths.push(["palette", "image"]);
  if (plan.wallpaper?.image) paths.push(["wallpaper", "image"]);
  const rooted = paths
    .filter((key) => dig(merged, key))
    .reduce<Table>((table, key) => merge(table, nest(key, plan.settings.path(...key))), merged);
  const given = Object.fromEntries(
    Object.entries(rooted).filter(([key]) => key in Profile.properties && key !== "imports"),
  );
  const all = {
    ...given,
    params: { ...mapValues(plan.data.params, (spec) => spec.default), ...params },
    overrides: plan.data.statics,
  };
  return JSON.parse(JSON.stringify({ ...all, watcher: entries("watcher"), provider: entries("provider") }));
}

function dottedKeys(table: Table, prefix = ""): string[] {
  return Object.entries(table).flatMap(([key, value]) =>
    isTable(value) ? dottedKeys(value, `${prefix}${key}.`) : [prefix + key],
  );
}

/** What `config set` has stored, and so what an edit to the profile does not change. */
export function storedKeys(root: string, profile: string): string[] {
  return dottedKeys(collect([], () => storedLayer(readStored(root), profile)?.table) ?? {});
}

function shapeAt(path: string[]): Shape | undefined {
  return path.reduce<Shape | undefined>((shape, key) => shape && shapeOfKey(shape, key), Profile as Shape);
}

function unknownKey(key: string, plan: Plan): never {
  fail(
    `There is no setting "${key}".`,
    suggest(key, dottedKeys(effective(plan)), "`hypricer config default --stdout` shows them all."),
  );
}

export function getSetting(plan: Plan, key: string): { value: unknown; file?: string } {
  const path = key.split(".");
  const value =
    dig(effective(plan), path) ??
    (path[0] === "watcher" && dig(effective(plan), path.slice(0, 2)) ? shapeAt(path)?.default : undefined);
  if (value === undefined && shapeAt(path) && !/^(?:params|overrides)\./.test(key))
    fail(`${key} is not set.`, "It has its built-in default.");
  return { value: value ?? unknownKey(key, plan), file: plan.settings.layerOf(...path)?.file };
}

function change(root: string, profile: string, edit: (stored: Table) => Table): Promise<void> {
  return withLock(`${rootId(root)}-config`, async () => {
    const file = readStored(root);
    const profiles = { ...Object(file?.table.profiles), [profile]: edit(storedLayer(file, profile)?.table ?? {}) };
    const kept = Object.fromEntries(
      Object.entries(profiles).filter(([, table]) => Object.keys(Object(table)).length > 0),
    );
    writeWhole(
      join(root, STORED_FILE),
      `${NOTICE}${stringify({ ...file?.table, version: STORED_VERSION, profiles: kept })}`,
    );
  });
}

/** Refuses a value with which the profile would not load. Returns it as it was stored. */
export async function setSetting(plan: Plan, key: string, text: string): Promise<unknown> {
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
export async function resetSetting(root: string, profile: string, key: string): Promise<boolean> {
  const without = (table: Table, [first = "", ...rest]: string[]): Table => {
    const { [first]: inner, ...others } = table;
    const left = rest.length > 0 && isTable(inner) ? without(inner, rest) : {};
    return Object.keys(left).length > 0 ? { ...others, [first]: left } : others;
  };
  if (dig(storedLayer(readStored(root), profile)?.table, key.split(".")) === undefined) return false;
  await change(root, profile, (stored) => without(stored, key.split(".")));
  return true;
}

/** A profile that spells out the theme's own values. */
export function defaultsText(plan: Plan): string {
  let text = stringify(effective(plan, {}));
  for (const [name, { description, min, max }] of Object.entries(plan.data.params)) {
    const about = [description, min !== undefined && `At least ${min}.`, max !== undefined && `At most ${max}.`]
      .filter(Boolean)
      .join(" ")
      .replaceAll("\n", " ");
    const at = text.indexOf(`\n${name} = `, text.indexOf("[params]"));
    if (about && at >= 0) text = `${text.slice(0, at)}\n# ${about}${text.slice(at)}`;
  }
  return `#:schema ../generated/schemas/profile.json\n${text}`;
}
