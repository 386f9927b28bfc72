// Checks a change of settings against the files of the root. Commands use it if no running daemon can check it.

import { checkNewOptions } from "../../../codegen/check/check-components-and-user-config.ts";
import { renderPreview } from "../../../codegen/check/run-preview.ts";
import { loadPlan, type Plan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../../codegen/load/settings-layers.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, Failure, isError, type Problem } from "../../../runtime/base/problem.ts";
import type { ParamToTry } from "../../../runtime/daemon/try-params.ts";
import type { CheckResult } from "../../../runtime/settings/change-settings.ts";
import { parseParamValue, unknownParamError } from "../../../runtime/settings/params.ts";
import { diffStored, type SettingChange, type Stored } from "../../../runtime/settings/stored-changes.ts";

export interface PlanCheck extends Required<CheckResult> {
  /** If only params have changed, it is the same plan. Undefined if the files cannot be loaded at all. */
  plan?: Plan;
  /** Only a rendering shows whether these values work. */
  toTry: ParamToTry[];
}

/** Loads the plan with `stored` in place of runtime.toml. */
export function loadPlanWithStored(root: Root, profile: string, stored: Stored): Plan | undefined {
  return catchProblems(root.problems, () => loadPlan(root, loadSettings(root, profile, stored), profile));
}

/** Returns the name of the param that a key sets, at the top level or in a scene. */
export function paramNameOf(path: readonly string[]): string | undefined {
  const [section, name, ...rest] = path[0] === "scene" ? path.slice(2) : path;
  return section === "params" && rest.length === 0 ? name : undefined;
}

export async function checkWithCompiler(
  root: string,
  profile: string,
  before: Stored,
  after: Stored,
): Promise<CheckResult> {
  const files = new Root(root);
  // The change may be the one that repairs the profile.
  const old = loadPlanWithStored(files, profile, before) ?? loadPlanWithStored(new Root(root), profile, after);
  if (!old) throw new Failure(files.problems);
  const { plan, toTry, ...result } = checkAgainstPlan(old, before, after);
  if (plan && toTry.length > 0 && !plan.root.problems.some(isError)) {
    const { paramProblems } = await renderPreview(plan, { tryParams: toTry });
    if (paramProblems.length > 0) throw new Failure(paramProblems);
  }
  return result;
}

/** Throws the mistakes that `after` adds. `old` is the plan with `before`. */
export function checkAgainstPlan(old: Plan, before: Stored, after: Stored): PlanCheck {
  const changes = diffStored(before, after);
  const isParamsOnly = changes.every(({ scope, path }) => scope === "holds" || path[0] === "params");
  const files = isParamsOnly ? old.root : new Root(old.root.path);
  const plan = isParamsOnly ? old : loadPlanWithStored(files, old.data.profile, after);
  const toTry = plan ? changedParams(plan, changes) : [];
  const words = changes.flatMap(({ path }) => path);
  const unconfirmed = (plan?.unconfirmedNames ?? []).flatMap(({ name, problem }) =>
    words.includes(name) && !old.data.look.derived.includes(name) ? problem : [],
  );
  const known = new Set(old.root.problems.map(({ message }) => message));
  // Latitude and longitude are set one at a time, so a location with only one of them is allowed here.
  const fresh = [...files.problems, ...unconfirmed].filter(
    ({ code, message }) => !known.has(message) && code !== "missing-location",
  );
  // In a file, an unknown name or a missing picture may be only a warning. But one that is typed just now is a mistake.
  const mistakes = [
    ...fresh.filter((found) => isError(found) || /^(?:unknown-|file-not-found)/.test(found.code)),
    ...(plan ? checkNewOptions(old, plan) : []),
  ];
  if (mistakes.length > 0) throw new Failure(mistakes.map((found): Problem => ({ ...found, severity: "error" })));
  // A hold belongs to one scene, and not to a later one with the same name.
  const isSameScene = (name: string): boolean =>
    [old, plan ?? old].every(({ sceneTables }) => getOwn(sceneTables, name));
  const stale = plan === old ? [] : Object.keys(after.holds).filter((name) => !isSameScene(name));
  return { plan, toTry, warnings: fresh, further: stale.map((name) => ({ scope: "holds", path: [name] })) };
}

/** Throws if a value does not fit its param. */
function changedParams({ data }: Plan, changes: readonly SettingChange[]): ParamToTry[] {
  return changes.flatMap(({ scope, path, value }) => {
    const name = paramNameOf(path);
    if (name === undefined || value === undefined) return [];
    const spec = getOwn(data.params, name);
    if (spec) return { key: path.join("."), name, value: parseParamValue(name, spec, value) };
    if (scope === "all") return [];
    throw new Failure([unknownParamError(name, data.params)]);
  });
}
