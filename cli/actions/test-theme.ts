// Runs a theme's own `*.test.ts`, in a copy of its project.

import { readAsset } from "../../codegen/assets.ts";
import { runBun } from "../../codegen/children.ts";
import { emitProject } from "../../codegen/emit/project.ts";
import { withProject } from "../../codegen/emit/scratch.ts";
import { logicPath } from "../../codegen/emit/wiring.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { loadPlan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { themeSettings } from "../../codegen/load/settings.ts";
import { fromRoot } from "../../runtime/base/paths.ts";
import { distinct, Failure, isError } from "../../runtime/base/problem.ts";
import { builtProfile } from "../../runtime/daemon/built.ts";
import { BUILT_IN_DIALECT } from "../../runtime/languages/hyprland/options.ts";

/** Returns the user's own themes. If there are none, it returns the theme that was last built. */
export function themesToTest(path: string): string[] {
  const root = new Root(path);
  const own = root.themes().filter((name) => root.isOwn(`themes/${name}/theme.toml`));
  const profile = builtProfile(path);
  if (own.length > 0 || !profile) return own;
  const built = tryPlan(root, profile)?.data.theme;
  return built ? [built] : [];
}

/** Returns undefined if the theme has no tests. */
export async function testTheme(path: string, theme: string): Promise<{ passed: boolean; output: string } | undefined> {
  const root = new Root(path);
  const plan = loadPlan(root, themeSettings(root, theme), theme);
  const tests = root.under(`themes/${theme}`).filter((file) => /\.test\.[jt]s$/.test(file));
  for (const file of tests) plan.logic.add(file);
  if (root.problems.some(isError)) throw new Failure(distinct(root.problems));
  if (tests.length === 0) return undefined;
  const project = emitProject(plan, BUILT_IN_DIALECT, { "preload.ts": readAsset("templates/project/preload.ts") });
  return withProject(project, async (source) => {
    const args = ["test", "--preload", "./preload.ts", ...tests.map((file) => `./${logicPath(file)}`)];
    const { failure, output } = await runBun(args, source, 600_000);
    const home = fromRoot(root.path, ".");
    return {
      passed: failure === undefined,
      output: output.replaceAll(`${source}/logic/root`, home).replaceAll("logic/root/", ""),
    };
  });
}
