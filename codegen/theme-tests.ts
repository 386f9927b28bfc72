// Runs a theme's own `*.test.ts`, in a copy of its project.

import { fromRoot } from "../runtime/base/paths.ts";
import { distinct, Failure, isError } from "../runtime/base/problem.ts";
import { BUILT_IN_DIALECT } from "../runtime/hyprland/options.ts";
import { readAsset } from "./assets.ts";
import { inScratch } from "./build.ts";
import { runBun } from "./check/children.ts";
import { emitProject, writeProject } from "./emit/project.ts";
import { logicPath } from "./emit/wiring.ts";
import { loadPlan } from "./load/plan.ts";
import type { Root } from "./load/root.ts";
import { themeSettings } from "./load/settings.ts";

/** Nothing if the theme has no tests. */
export async function testTheme(root: Root, theme: string): Promise<{ passed: boolean; output: string } | undefined> {
  const plan = loadPlan(root, themeSettings(root, theme), theme);
  const tests = root.under(`themes/${theme}`).filter((path) => /\.test\.[jt]s$/.test(path));
  for (const path of tests) plan.logic.add(path);
  if (root.problems.some(isError)) throw new Failure(distinct(root.problems));
  if (tests.length === 0) return undefined;
  return inScratch(async (scratch) => {
    writeProject(
      emitProject(plan, BUILT_IN_DIALECT, { "preload.ts": readAsset("templates/project/preload.ts") }),
      scratch,
    );
    const args = ["test", "--preload", "./preload.ts", ...tests.map((path) => `./${logicPath(path)}`)];
    const { failure, output } = await runBun(args, scratch, 600_000);
    const home = fromRoot(root.path, ".");
    return {
      passed: failure === undefined,
      output: output.replaceAll(`${scratch}/logic/root`, home).replaceAll("logic/root/", ""),
    };
  });
}
