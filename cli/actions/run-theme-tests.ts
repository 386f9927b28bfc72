// Runs a theme's own `*.test.ts`, in a copy of its project.

import { readAsset } from "../../codegen/bundled-files.ts";
import { assembleProject } from "../../codegen/emit/daemon-project.ts";
import { withTemporaryProject } from "../../codegen/emit/temporary-project.ts";
import { loadPlan } from "../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { themeSettings } from "../../codegen/load/settings-layers.ts";
import { runBun } from "../../codegen/run-program.ts";
import { resolveFromRoot } from "../../runtime/base/paths.ts";
import { Failure, isError, uniqueProblems } from "../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../runtime/daemon/saved-build-info.ts";
import { ANY_VERSION_DIALECT } from "../../runtime/languages/hyprland/dialect.ts";
import { logicPathInProject } from "../../runtime/theme/logic/project-paths.ts";

/** Returns the user's own themes. If there are none, it returns the theme that was last built. */
export function themesToTest(path: string): string[] {
  const root = new Root(path);
  const own = root.themes().filter((name) => root.isOwn(`themes/${name}/theme.toml`));
  const profile = lastBuiltProfile(path);
  if (own.length > 0 || !profile) return own;
  const built = tryLoadPlan(root, profile)?.data.theme;
  return built ? [built] : [];
}

/** Returns undefined if the theme has no tests. */
export async function runThemeTests(
  path: string,
  theme: string,
): Promise<{ passed: boolean; output: string } | undefined> {
  const root = new Root(path);
  const plan = loadPlan(root, themeSettings(root, theme), theme);
  const tests = root.listFiles(`themes/${theme}`).filter((file) => /\.test\.[jt]s$/.test(file));
  for (const file of tests) plan.logic.add(file);
  if (root.problems.some(isError)) throw new Failure(uniqueProblems(root.problems));
  if (tests.length === 0) return undefined;
  const project = assembleProject(plan, ANY_VERSION_DIALECT, {
    "preload.ts": readAsset("templates/project/preload.ts"),
  });
  return withTemporaryProject(project, async (source) => {
    const args = ["test", "--preload", "./preload.ts", ...tests.map((file) => `./${logicPathInProject(file)}`)];
    const { failure, output } = await runBun(args, source, 600_000);
    const home = resolveFromRoot(root.path, ".");
    return {
      passed: failure === undefined,
      output: output.replaceAll(`${source}/logic/root`, home).replaceAll("logic/root/", ""),
    };
  });
}
