import { isError, uniqueProblems } from "../../runtime/base/problem.ts";
import { dialectOf, type ReportedDialect } from "../../runtime/languages/hyprland/dialect.ts";
import { assembleProject } from "../emit/daemon-project.ts";
import { withTemporaryProject } from "../emit/temporary-project.ts";
import type { Plan } from "../load/build-plan.ts";
import { checkGeneratedProject, type ProjectCheckResult } from "./check-generated-project.ts";
import { runRegistryChecks } from "./run-registry-checks.ts";
import { checkStyle } from "./style-warnings.ts";

/** Returns every error and warning of a theme, without changing anything. */
export async function checkTheme(plan: Plan, hyprland: ReportedDialect | undefined): Promise<ProjectCheckResult> {
  const { root } = plan;
  const [tools, verified] = await Promise.all([
    runRegistryChecks(plan),
    withTemporaryProject(assembleProject(plan, dialectOf(hyprland)), (source, scratch) =>
      checkGeneratedProject(plan, source, scratch, { hyprland }),
    ),
  ]);
  // If the files have errors, hide the problems that probably follow from them.
  const reported = new Set(root.problems.filter(isError).map(({ file, line }) => `${file}:${line}`));
  const others = verified.problems.filter(
    ({ file, line }) => !reported.has(`${file}:${line}`) && (reported.size === 0 || line),
  );
  return {
    ...verified,
    problems: uniqueProblems([...root.problems, ...others, ...tools, ...checkStyle(plan.settings)]),
  };
}
