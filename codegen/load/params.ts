import { collect, error, type Problem } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { ROLES } from "../../runtime/theme/palette/roles.ts";
import { acceptParam, type ParamSpec, type ParamValue } from "../../runtime/theme/settings/params.ts";
import type { Root } from "./root.ts";
import type { Settings } from "./settings.ts";

/** Returns the theme's params, plus those of `tunables`, the components and app templates that it uses. */
export function loadParams(
  root: Root,
  settings: Settings,
  tunables: Array<Record<string, ParamValue> | undefined>,
): Record<string, ParamSpec> {
  const specs: Record<string, ParamSpec> = { ...settings.params };
  for (const [name, spec] of Object.entries(settings.params)) {
    const place = () =>
      settings.themes.findLast(({ table }) => own(Object(table.params), name) !== undefined)?.place(["params", name]);
    const ranged = spec.min !== undefined || spec.max !== undefined;
    const inherited = settings.themes
      .map(({ table }) => own<ParamValue>(Object(table.params), name))
      .find((value) => value !== undefined && typeof value !== "object");
    // A param with a range is a number, even if its default is quoted. Otherwise the parent theme decides the type.
    const typed = { ...spec, default: ranged ? 0 : (inherited ?? spec.default) };
    specs[name] = {
      ...spec,
      default: placed(root.problems, place, () => acceptParam(name, typed, spec.default)) ?? spec.default,
    };
  }
  for (const [name, value] of tunables.flatMap((params) => Object.entries(params ?? {}))) {
    if (!own(specs, name)) specs[name] = { default: value, tunable: true };
  }

  for (const layer of settings.profiles) {
    const problems: Problem[] = [];
    for (const [name, value] of Object.entries(Object(layer.table.params))) {
      const spec = own(specs, name);
      const place = () => layer.place(["params", name]);
      if (spec) placed(problems, place, () => acceptParam(name, spec, value));
      else
        problems.push(
          error(
            "TODO",
            `The theme ${settings.theme} has no param "${name}".`,
            misplaced(name) ?? suggest(name, Object.keys(specs)),
            place(),
          ),
        );
    }
    // A value that `config set` stored for an earlier version of the theme must not stop a build.
    const lenient = (found: Problem): Problem => ({
      ...found,
      severity: "warning",
      hint: "It is passed over. `hypricer config reset` removes it.",
    });
    root.problems.push(...(layer.stored && layer.file ? problems.map(lenient) : problems));
  }
  return specs;
}

/** Like `collect`, but adds a place to each problem. The place is looked up only if there is a problem. */
function placed<T>(problems: Problem[], place: () => object | undefined, work: () => T): T | undefined {
  const found: Problem[] = [];
  const result = collect(found, work);
  problems.push(...found.map((problem) => ({ ...problem, ...place() })));
  return result;
}

/** Returns a hint if a key under [params] probably belongs elsewhere. In TOML, a table takes every key below it. */
export function misplaced(name: string): string | undefined {
  const top = ["apps", "scenes", "inputs", "extends", "imports", "base_theme", "description"];
  const meant = top.find((key) => key === name || key === `${name}s`);
  if (meant) return `Did you mean the file's own ${meant}? Move the line above the first [table].`;
  return ROLES.includes(name) && name !== "border"
    ? "Did you mean the palette's? Move the line under [palette]."
    : undefined;
}
