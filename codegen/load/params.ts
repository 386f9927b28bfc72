// Collects the specs of a profile's params, and checks the values that the user's layers give them.

import { getNested, getOwn } from "../../runtime/base/object-helpers.ts";
import { catchProblems, type Problem } from "../../runtime/base/problem.ts";
import { resolveSettings } from "../../runtime/settings/layers.ts";
import { type ParamSpec, type ParamValue, parseParamValue } from "../../runtime/settings/params.ts";
import { allApps } from "./apps.ts";
import type { ComponentEntry } from "./registry.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";

/** Returns the theme's params, plus those of its components and of the apps. `outputs` are the ids in use. */
export function loadParams(
  root: Root,
  settings: Settings,
  components: readonly ComponentEntry[],
  outputs: readonly string[],
): Record<string, ParamSpec> {
  const specs: Record<string, ParamSpec> = { ...settings.params };
  for (const [name, spec] of Object.entries(settings.params)) {
    const place = () => settings.themeWith("params", name)?.place(["params", name]);
    const ranged = spec.min !== undefined || spec.max !== undefined;
    const inherited = settings.themes
      .map(({ table }) => getNested(table, ["params", name]) as ParamValue | undefined)
      .find((value) => value !== undefined && typeof value !== "object");
    // A param with a range is a number, even if its default is quoted. Otherwise the parent theme decides the type.
    const typed = { ...spec, default: ranged ? 0 : (inherited ?? spec.default) };
    const problems: Problem[] = [];
    const parsed = catchProblems(problems, () => parseParamValue(name, typed, spec.default));
    specs[name] = { ...spec, default: parsed ?? spec.default };
    root.addProblems(problems, place);
  }
  for (const [name, value] of components.flatMap(({ value }) => Object.entries(value.params ?? {})))
    if (!getOwn(specs, name)) specs[name] = { default: value, tunable: true };
  // An app that is switched off keeps its params, so that their values are not reported as unknown.
  const apps = Object.entries(allApps(root)).sort(
    ([a], [b]) => Number(outputs.includes(b)) - Number(outputs.includes(a)),
  );
  for (const [id, { params = {} }] of apps)
    for (const [name, spec] of Object.entries(params))
      if (!getOwn(specs, name)) specs[name] = { ...spec, tunable: true, app: outputs.includes(id) ? "on" : "off" };
  root.problems.push(...resolveSettings(settings.layers, specs).problems);
  return specs;
}
