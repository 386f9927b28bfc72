// Every error and warning of a profile or a file. It changes nothing.

import { checkPlan } from "../../codegen/check/check.ts";
import { checkFile } from "../../codegen/check/sourced.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { Root } from "../../codegen/load/root.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { distinct, fail, type Problem } from "../../runtime/base/problem.ts";
import { findHyprland } from "../../runtime/system/hyprland/instance.ts";
import { chosenProfile } from "./profiles.ts";

export interface Checked {
  /** The profile or the file. */
  subject: string;
  problems: Problem[];
}

export async function checkProfile(path: string, named?: string): Promise<Checked> {
  const root = new Root(path);
  const subject = chosenProfile(root, named);
  const plan = tryPlan(root, subject);
  return { subject, problems: plan ? await checkPlan(plan, await findHyprland()) : distinct(root.problems) };
}

export async function checkConfig(path: string, file: string): Promise<Checked> {
  if (!statIfThere(file) && new Root(path).profiles().includes(file))
    fail(`There is no file ${file}.`, `For the profile, write -p ${file}.`);
  if (/\.(?:lua|toml)$/.test(file)) fail("check reads hyprlang files.", "For a theme, write -p NAME.");
  return { subject: file, problems: distinct(checkFile(file, await findHyprland())) };
}
