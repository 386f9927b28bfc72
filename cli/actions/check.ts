// Finds every error and warning in a profile or a file. It writes nothing except the type files for editors.

import { checkHyprlangFile } from "../../codegen/check/check-components-and-user-config.ts";
import { checkTheme } from "../../codegen/check/check-theme.ts";
import type { LowContrastPair } from "../../codegen/check/palette-warnings.ts";
import { refreshEditorTypes } from "../../codegen/emit/editor-types-and-schemas.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { fail, type Problem, uniqueProblems } from "../../runtime/base/problem.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { findHyprland } from "../../runtime/system/hyprland/find-and-query.ts";
import { namedOrBuiltProfile } from "./built-profile.ts";

export interface CheckResult {
  /** The name of the profile, or the path of the file. */
  subject: string;
  problems: Problem[];
  /** The detected format of each output, by its id. Built-in apps are not listed. */
  formats?: Record<string, string>;
  /** The palette's pairs that are hard to read. */
  faint?: LowContrastPair[];
}

export async function checkProfile(path: string, named?: string): Promise<CheckResult> {
  const root = new Root(path);
  const subject = namedOrBuiltProfile(root, named);
  const plan = tryLoadPlan(root, subject);
  if (!plan) return { subject, problems: uniqueProblems(root.problems) };
  const hyprland = await findHyprland();
  const { problems, derivedNames, faint } = await checkTheme(plan, hyprland);
  refreshEditorTypes(plan, dialectOf(hyprland), derivedNames);
  const own = Object.entries(plan.outputs).filter(([id]) => plan.settings.merged.output?.[id]?.path);
  return {
    subject,
    problems,
    faint,
    formats: Object.fromEntries(own.map(([id, { template }]) => [id, template.format])),
  };
}

/** Like `checkProfile`, but it does not write the type files for editors. */
export async function findProfileProblems(path: string, profile: string): Promise<Problem[]> {
  const root = new Root(path);
  const plan = tryLoadPlan(root, profile);
  return plan ? (await checkTheme(plan, await findHyprland())).problems : root.problems;
}

export async function checkHyprlangConfig(path: string, file: string): Promise<CheckResult> {
  if (!statIfThere(file) && new Root(path).profiles().includes(file))
    fail("file-not-found", `There is no file ${file}.`, `For the profile, write -p ${file}.`);
  if (/\.(?:lua|toml)$/i.test(file))
    fail("wrong-file-type", "check reads hyprlang files.", "For a theme, write -p NAME.");
  return { subject: file, problems: uniqueProblems(checkHyprlangFile(file, await findHyprland())) };
}
