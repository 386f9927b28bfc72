import { suggest } from "../../runtime/base/did-you-mean.ts";
import { getNested, getOwn } from "../../runtime/base/object-helpers.ts";
import { ROLES } from "../../runtime/base/palette-roles.ts";
import { catchProblems, error, type Problem } from "../../runtime/base/problem.ts";
import { type ParamSpec, type ParamValue, parseParamValue } from "../../runtime/settings/params.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";

/** Returns the theme's params, plus those of `tunables`, the components and app templates that it uses. */
export function loadParams(
  root: Root,
  settings: Settings,
  tunables: Array<Record<string, ParamValue> | undefined>,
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
  for (const [name, value] of tunables.flatMap((params) => Object.entries(params ?? {}))) {
    if (!getOwn(specs, name)) specs[name] = { default: value, tunable: true };
  }

  for (const layer of settings.profiles) {
    for (const [name, value] of Object.entries(Object(layer.table.params))) {
      const spec = getOwn(specs, name);
      const problems: Problem[] = [];
      if (spec) catchProblems(problems, () => parseParamValue(name, spec, value));
      else {
        const hint = misplacedKeyHint(name) ?? suggest(name, Object.keys(specs));
        problems.push(error("unknown-param", `The theme ${settings.theme} has no param "${name}".`, hint));
      }
      root.addProblems(layer.stored && layer.file ? problems.map(ignored) : problems, () =>
        layer.place(["params", name]),
      );
    }
  }
  return specs;
}

/** A value that `config set` stored for an earlier version of the theme must not stop a build. */
function ignored(problem: Problem): Problem {
  return { ...problem, severity: "warning", hint: "It is ignored. `hypricer config reset` removes it." };
}

/** Returns a hint if a key under [params] probably belongs elsewhere. In TOML, a table takes every key below it. */
export function misplacedKeyHint(name: string): string | undefined {
  const top = ["apps", "scenes", "inputs", "extends", "imports", "base_theme", "description"];
  const meant = top.find((key) => key === name || key === `${name}s`);
  if (meant) return `Did you mean the top-level key ${meant}? Move the line above the first [table].`;
  return ROLES.includes(name) && name !== "border"
    ? "Did you mean the palette role? Move the line under [palette]."
    : undefined;
}
