// `config set` and `config reset`: parses and checks a value, and stores it in runtime.toml.

import { parse } from "smol-toml";
import { loadPlan, type Plan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../../codegen/load/settings-layers.ts";
import { acceptsAnyValue, type JsonSchema, validateAgainstSchema } from "../../../codegen/schema/validate.ts";
import { getNested, getOwn, type Table } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, Failure, fail, isError, type Problem } from "../../../runtime/base/problem.ts";
import { parseParamValue } from "../../../runtime/settings/params.ts";
import { editStoredSettings, readStoredSettings, withoutKey } from "../../../runtime/settings/runtime-toml.ts";
import { applySettingChanges, type SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { dottedKeys, failUnknownSetting, schemaAtKey } from "./effective-values.ts";

/** Lists the keys that `config set` has stored. Editing the profile does not change these. */
export function storedKeys(root: string, profile: string): string[] {
  return dottedKeys(catchProblems([], () => readStoredSettings(root, profile)) ?? {});
}

/** Throws if the profile would not load with the value. Returns the stored value and any new warnings. */
export async function storeSetting(
  plan: Plan,
  key: string,
  text: string,
): Promise<{ value: unknown; warnings: Problem[] }> {
  const { data } = plan;
  const path = key.split(".");
  const shape = schemaAtKey(path);
  const spec = path[0] === "params" ? getOwn(data.params, path[1] ?? "") : undefined;
  if (!shape || shape.type === "object" || path[0] === "imports" || (path[0] === "params" && !spec))
    failUnknownSetting(key, plan);
  const list = shape.type === "array" || Array.isArray(spec?.default);
  const given = list ? listOf(text, typeof [spec?.default].flat()[0] === "number") : valueFor(shape, text);
  const problems: Problem[] = [];
  const value = spec
    ? parseParamValue(path[1] ?? "", spec, given)
    : validateAgainstSchema(shape, given, () => ({}), problems, path);
  if (problems.length > 0) throw new Failure(problems);

  return { value, warnings: (await storeChanges(plan, [{ path, value }])).warnings };
}

export interface StoreResult {
  /** The stored settings of the profile before and after the change. */
  before: Table;
  after: Table;
  warnings: Problem[];
}

/** Stores all the changes, or none if one is invalid. The caller must have checked any params. */
export async function storeChanges(plan: Plan, changes: readonly SettingChange[]): Promise<StoreResult> {
  let step: StoreResult = { before: {}, after: {}, warnings: [] };
  await editStoredSettings(plan.root.path, plan.data.profile, (before) => {
    const after = applySettingChanges(before, changes);
    const paths = changes.map(({ path }) => path).filter(([section]) => section !== "params");
    step = { before, after, warnings: paths.length > 0 ? validateStoredSettings(plan, after, paths).warnings : [] };
    return after;
  });
  return step;
}

/** Loads the plan with `stored` in place of runtime.toml, except its params: outdated ones are not errors. */
export function loadPlanWithStored(root: Root, profile: string, stored: Table): Plan | undefined {
  const load = (): Plan => loadPlan(root, loadSettings(root, profile, { ...stored, params: {} }), profile);
  return catchProblems(root.problems, load);
}

/** Throws any new errors that the profile would have with `stored`. `paths` are the keys that changed. */
export function validateStoredSettings(
  { root, data }: Plan,
  stored: Table,
  paths: readonly string[][],
): { plan?: Plan; warnings: Problem[] } {
  const trial = new Root(root.path);
  const plan = loadPlanWithStored(trial, data.profile, stored);
  for (const { name, problem } of plan?.unconfirmedNames ?? [])
    if (paths.flat().includes(name) && !data.look.derived.includes(name)) trial.problems.push(problem);
  const known = new Set(root.problems.map(({ message }) => message));
  // Latitude and longitude are set one at a time, so a location with only one of them is allowed here.
  const fresh = trial.problems.filter(({ code, message }) => !known.has(message) && code !== "missing-location");
  if (fresh.some(isError)) throw new Failure(fresh.filter(isError));
  return { plan, warnings: fresh };
}

/** Parses `text` for a key that may take a boolean, a number or a table. */
function valueFor(shape: JsonSchema, text: string): unknown {
  const { anyOf = [] } = shape;
  if (shape.type === "boolean" || acceptsAnyValue(shape)) return asToml(text) ?? text;
  const takes = (kind: string): boolean => anyOf.some(({ type }) => type === kind);
  if (takes("number") && !takes("boolean") && /^[-+]?\d*\.?\d+$/.test(text)) return Number(text);
  if (!takes("object") || !/^\s*\{(?!\{)/.test(text)) return text;
  return {
    ...Object(asToml(text) ?? fail("invalid-value", `${text} is not a table.`, 'Write { dark = "a", light = "b" }.')),
  };
}

/** Returns undefined if the text is not a TOML value, such as a bare word. */
function asToml(text: string): unknown {
  try {
    // TOML would read 22:30 as a time and 0xff112233 as a number, but both must stay text.
    return /^(?:\d+:|0x)/.test(text) ? undefined : parse(`value = ${text}`).value;
  } catch {
    return undefined;
  }
}

function listOf(text: string, numbers: boolean): unknown {
  try {
    if (text.trimStart().startsWith("[")) return parse(`list = ${text}`).list;
  } catch {
    fail("invalid-value", `${text} is not a list.`, 'Write a,b or ["a", "b"].');
  }
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => (numbers ? Number(item) : item));
}

/** Returns false if no value was stored for the key. */
export async function removeStoredSetting(root: string, profile: string, key: string): Promise<boolean> {
  if (getNested(readStoredSettings(root, profile), key.split(".")) === undefined) return false;
  await editStoredSettings(root, profile, (stored) => withoutKey(stored, key.split(".")));
  return true;
}
