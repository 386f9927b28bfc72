// Runs every check that needs the generated project.

import { Failure, isError, type Problem, warning } from "../../runtime/base/problem.ts";
import type { RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { isStored } from "../../runtime/settings/layers.ts";
import type { Plan } from "../load/build-plan.ts";
import { checkOptionalConfig } from "./check-components-and-user-config.ts";
import { checkContrast, checkIgnoredPaletteKeys, type LowContrastPair, lowContrastPairs } from "./palette-warnings.ts";
import { type PreviewOptions, runPreviewProcess } from "./run-preview.ts";
import { checkTypes, type TypeCheckResult } from "./type-check.ts";

export interface ProjectCheckResult extends TypeCheckResult {
  faint?: LowContrastPair[];
}

export async function checkGeneratedProject(
  plan: Plan,
  source: string,
  scratch: string,
  options: Pick<PreviewOptions, "hyprland" | "unstored">,
): Promise<ProjectCheckResult> {
  const { hyprland, unstored } = options;
  const rendering = runPreviewProcess(plan, { source }, scratch, options).catch((thrown) => {
    if (thrown instanceof Failure) return thrown;
    throw thrown;
  });
  const dataNames = (preview: RenderOnceResult | Failure): string[] =>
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
  const paletteLayer = plan.settings.layerOf("palette");
  const problems = [
    ...types.problems,
    ...plan.unconfirmedNames.filter(({ name }) => !Object.hasOwn(preview.data, name)).map(({ problem }) => problem),
    ...[...failures, ...preview.problems].filter(hasNoTypeError),
    ...checkOptionalConfig(plan, preview, hyprland),
    ...checkContrast(plan, preview, unstored),
    ...(unstored && paletteLayer && isStored(paletteLayer) ? [] : checkIgnoredPaletteKeys(plan, preview)),
  ];
  return { ...types, problems, faint: lowContrastPairs(preview) };
}
