import { rmSync } from "node:fs";
import { join } from "node:path";
import { includeTask } from "../../../cli/actions/setup/extra-steps/include-task.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import { variableProblems } from "../../../cli/actions/setup/overrides/variable-problems.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { listIfThere, removeEmptyFolders, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { buildCache, buildRecord, cacheFolder } from "./update.ts";

/** delta does not read bat's config. git ignores an include whose file is missing. */
export function tasks(target: SetupTarget): ExtraSetupTask[] {
  const include = { config: "git/config", others: ["~/.gitconfig"], line: '[include] path = "%path~%"' };
  const task = includeTask(target, include, "delta.gitconfig");
  return task.isThere || findProgram("delta") ? [task] : [];
}

export function problems(target: SetupTarget): Problem[] {
  return [
    ...variableProblems(target, "BAT_THEME", /hypricer/, "Remove it, because it overrides bat's config."),
    ...variableProblems(target, "BAT_OPTS", /--theme[= ]\W?hypricer/, "Add --theme=hypricer to it."),
    ...variableProblems(target, "BAT_CONFIG_PATH", /\/bat\/config\W*$/, "Move that file to ~/.config/bat/config."),
    ...variableProblems(target, "BAT_CONFIG_DIR", /\/bat\W*$/, "Move that folder to ~/.config/bat."),
  ];
}

export function advice({ root }: SetupTarget): string[] {
  return statIfThere(buildRecord(root)) ? [] : ["bat knows the theme once the daemon has built bat's cache."];
}

/** A cache stops bat from running after an upgrade, so it stays only if the user's own files need it. */
export async function afterUndo(): Promise<void> {
  if (["bat/themes", "bat/syntaxes"].some((folder) => listIfThere(resolveAppPath(folder)).length > 0)) {
    await buildCache();
    return;
  }
  for (const name of ["metadata.yaml", "themes.bin", "syntaxes.bin"])
    rmSync(join(cacheFolder(), name), { force: true });
  removeEmptyFolders(cacheFolder(), (folder) => folder === cacheFolder());
}
