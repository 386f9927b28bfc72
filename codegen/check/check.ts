import { distinct, isError } from "../../runtime/base/problem.ts";
import { type Description, dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { emitProject } from "../emit/project.ts";
import { withProject } from "../emit/scratch.ts";
import type { Plan } from "../load/plan.ts";
import { checkTools } from "./tools.ts";
import { type Verified, verify } from "./verify.ts";

/** Returns every error and warning of a theme, without changing anything. */
export async function checkPlan(plan: Plan, hyprland: Description | undefined): Promise<Verified> {
  const { root } = plan;
  const [tools, verified] = await Promise.all([
    checkTools(plan),
    withProject(emitProject(plan, dialectOf(hyprland)), (source, scratch) =>
      verify(plan, source, scratch, { hyprland }),
    ),
  ]);
  // If the files have errors, hide the problems that probably follow from them.
  const reported = new Set(root.problems.filter(isError).map(({ file, line }) => `${file}:${line}`));
  const others = verified.problems.filter(
    ({ file, line }) => !reported.has(`${file}:${line}`) && (reported.size === 0 || line),
  );
  return { ...verified, problems: distinct([...root.problems, ...others, ...tools]) };
}
