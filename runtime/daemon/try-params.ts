// Checks the value of a param against what it becomes, by rendering a separate copy of the theme with it.

import { catchProblems, error, type Problem, truncate } from "../base/problem.ts";
import { meansWrongValue } from "../languages/translate/fit-value-to-limits.ts";
import type { Params } from "../settings/params.ts";
import type { UntypedContext } from "../theme/logic/context.ts";
import { LoadedTheme } from "./loaded-theme.ts";

/** `key` is the setting that gives the param this value, such as `params.gaps` or `scene.calm.params.gaps`. */
export interface ParamToTry {
  key: string;
  name: string;
  value: Params[string];
}

/**
 * Returns an error for each param that causes a problem which the theme does not have with `base`. The theme is
 * rendered with its inputs at their defaults, and also as they are `now`.
 */
export function tryParams(
  theme: LoadedTheme,
  params: readonly ParamToTry[],
  base: Params = theme.settings.params,
  now?: UntypedContext,
): Problem[] {
  if (params.length === 0) return [];
  const copies = [copyOf(theme, params)];
  if (now) {
    const copy = copyOf(theme, params);
    copy.simulate(Object.entries(now.data).filter(([id]) => Object.hasOwn(theme.program.watchers, id)));
    copy.evaluator.model = now.model;
    copies.push(copy);
  }
  const problemsWith = (values: Params): Problem[] => copies.flatMap((copy) => render(copy, values));
  return params.flatMap(({ key, name, value }) => {
    const found = problemsWith({ ...base, [name]: value });
    const known = new Set(found.length > 0 ? problemsWith(base).map(({ message }) => message) : []);
    const cause = found.find(({ message }) => !known.has(message));
    return cause
      ? error("invalid-param", `${key} cannot be ${truncate(JSON.stringify(value), 60)}: ${cause.message}`)
      : [];
  });
}

/** The scenes whose options use one of the params are switched on, and all others are left out. */
function copyOf({ program, locations, dialect }: LoadedTheme, params: readonly ParamToTry[]): LoadedTheme {
  const usesParam = (part: string | { kind: string; name: string }): boolean =>
    typeof part !== "string" && part.kind === "param" && params.some(({ name }) => name === part.name);
  const scenes = program.scenes
    .filter(({ options, components }) => components.length > 0 || options.some(({ parts }) => parts.some(usesParam)))
    .map((scene) => ({ ...scene, settings: {}, palette: undefined, wallpaper: undefined }));
  const copy = new LoadedTheme({ ...program, scenes }, locations, { thorough: true });
  if (copy.scenes) copy.scenes.held = Object.fromEntries(scenes.map(({ name }) => [name, true]));
  copy.resetRenderers(dialect);
  return copy;
}

function render(theme: LoadedTheme, params: Params): Problem[] {
  theme.evaluator.params = params;
  const evaluation = theme.evaluator.evaluate();
  const problems = theme.evaluator.problems;
  const rendered = catchProblems(problems, () => theme.render(evaluation));
  return [...problems, ...(rendered?.problems ?? [])].filter(
    (found) => found.code !== "logic-timeout" && meansWrongValue(found),
  );
}
