// Finds every error and warning in a profile or a file. It writes nothing except the type files for editors.

import { checkPlan } from "../../codegen/check/check.ts";
import type { FaintPair } from "../../codegen/check/contrast.ts";
import { checkFile } from "../../codegen/check/sourced.ts";
import { refreshEditorTypes } from "../../codegen/emit/editor.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { Root } from "../../codegen/load/root.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { distinct, fail, type Problem } from "../../runtime/base/problem.ts";
import { dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { findHyprland } from "../../runtime/system/hyprland/instance.ts";
import { chosenProfile } from "./profiles.ts";

export interface Checked {
  /** The name of the profile, or the path of the file. */
  subject: string;
  problems: Problem[];
  /** The detected format of each output, by its id. Built-in apps are not listed. */
  formats?: Record<string, string>;
  /** The palette's pairs that are hard to read. */
  faint?: FaintPair[];
}

export async function checkProfile(path: string, named?: string): Promise<Checked> {
  const root = new Root(path);
  const subject = chosenProfile(root, named);
  const plan = tryPlan(root, subject);
  if (!plan) return { subject, problems: distinct(root.problems) };
  const hyprland = await findHyprland();
  const { problems, derivedNames, faint } = await checkPlan(plan, hyprland);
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
export async function checkOnly(path: string, profile: string): Promise<Problem[]> {
  const root = new Root(path);
  const plan = tryPlan(root, profile);
  return plan ? (await checkPlan(plan, await findHyprland())).problems : root.problems;
}

export async function checkConfig(path: string, file: string): Promise<Checked> {
  if (!statIfThere(file) && new Root(path).profiles().includes(file))
    fail("file-not-found", `There is no file ${file}.`, `For the profile, write -p ${file}.`);
  if (/\.(?:lua|toml)$/i.test(file))
    fail("wrong-file-type", "check reads hyprlang files.", "For a theme, write -p NAME.");
  return { subject: file, problems: distinct(checkFile(file, await findHyprland())) };
}
