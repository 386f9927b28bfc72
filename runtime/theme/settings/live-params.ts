// A theme's current params, from the profile and runtime.toml. Changing them needs no build.

import { asTable, getOwn } from "../../base/object-helpers.ts";
import { catchProblems, isError, type Problem, warning } from "../../base/problem.ts";
import type { TomlFile } from "../../languages/parse-toml.ts";
import { LAST_VALUE_HINT, type LiveSettingsFiles } from "../../settings/live-settings.ts";
import { type ParamSpec, type ParamValue, parseParamValue } from "../../settings/params.ts";

export type Params = Readonly<Record<string, ParamValue>>;

export class LiveParams {
  values: Params = {};
  problems: Problem[] = [];

  constructor(
    private readonly specs: Readonly<Record<string, ParamSpec>>,
    layers: LiveSettingsFiles,
  ) {
    this.update(layers.built);
    this.update(layers.all);
  }

  /** Returns true if a value changed. */
  update(layers: readonly TomlFile[]): boolean {
    const { specs } = this;
    const problems: Problem[] = [];
    const given = new Map<string, { value: unknown; file: string }>();
    for (const { table, file } of layers) {
      for (const [name, value] of Object.entries(asTable(table.params))) given.set(name, { value, file });
    }
    const values: Record<string, ParamValue> = {};
    for (const [name, spec] of Object.entries(specs)) {
      const { value, file } = given.get(name) ?? {};
      const accepted =
        value === undefined
          ? undefined
          : (catchProblems(problems, () => parseParamValue(name, spec, value, { file })) ?? getOwn(this.values, name));
      if (accepted !== undefined || !spec.tunable) values[name] = accepted ?? spec.default;
    }
    const hint = "Check its name, or build again.";
    for (const [name, { file }] of given) {
      if (!getOwn(specs, name))
        problems.push(warning("unknown-param", `The built theme has no param "${name}".`, hint, { file }));
    }
    this.problems = problems.map((found) => (isError(found) ? { ...found, hint: LAST_VALUE_HINT } : found));
    const changed = JSON.stringify(values) !== JSON.stringify(this.values);
    if (changed) this.values = Object.freeze(values);
    return changed;
  }
}
