// Runs every check that needs the generated project.

import { Failure, isError, type Problem, warning } from "../../runtime/base/problem.ts";
import type { Preview } from "../../runtime/daemon/preview.ts";
import type { Plan } from "../load/plan.ts";
import { checkContrast, checkIdleKeys, type FaintPair, faintPairs } from "./contrast.ts";
import { type Ask, runPreview } from "./preview.ts";
import { checkComponents } from "./sourced.ts";
import { checkTypes, type TypeCheck } from "./types.ts";

export interface Verified extends TypeCheck {
  faint?: FaintPair[];
}

export async function verify(
  plan: Plan,
  source: string,
  scratch: string,
  { hyprland, unstored }: Ask,
): Promise<Verified> {
  const rendering: Promise<Preview | Failure> = runPreview(plan, { source }, scratch, { hyprland, unstored }).catch(
    (thrown) => {
      if (thrown instanceof Failure) return thrown;
      throw thrown;
    },
  );
  const dataNames = (preview: Preview | Failure): string[] =>
    preview instanceof Failure ? [] : Object.keys(preview.data);
  const [types, preview] = await Promise.all([
    checkTypes(plan, source, scratch, () => rendering.then(dataNames)),
    rendering,
  ]);
  // If both failed, it is usually the same mistake, and the type error is clearer.
  if (preview instanceof Failure) return { problems: types.problems.some(isError) ? types.problems : preview.problems };

  const hasNoTypeError = (found: Problem): boolean =>
    !types.problems.some((each) => isError(each) && each.file === found.file);
  // An input's default may be a value that it never has in real use, so this is only a warning.
  const failures = preview.failures.map((found) =>
    warning("logic-failed", `With the inputs at their defaults, ${found.message}`, undefined, found),
  );
  const problems = [
    ...types.problems,
    ...plan.unconfirmedNames.filter(({ name }) => !Object.hasOwn(preview.data, name)).map(({ problem }) => problem),
    ...[...failures, ...preview.problems].filter(hasNoTypeError),
    ...checkComponents(plan, preview, hyprland),
    ...checkContrast(plan, preview, unstored),
    ...(unstored && plan.settings.layerOf("palette")?.stored ? [] : checkIdleKeys(plan, preview)),
  ];
  return { ...types, problems, faint: faintPairs(preview) };
}
