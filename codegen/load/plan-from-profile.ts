// The entry point of loading: a root and a profile's name become a plan.

import { catchProblems, Failure, isError, uniqueProblems } from "../../runtime/base/problem.ts";
import { loadPlan, type Plan } from "./build-plan.ts";
import { Root } from "./root-file-reader.ts";
import { loadSettings } from "./settings-layers.ts";

/** Returns undefined if the profile or its theme cannot be read at all. Errors are added to `root.problems`. */
export function tryLoadPlan(root: Root, profile: string): Plan | undefined {
  return catchProblems(root.problems, () => loadPlan(root, loadSettings(root, profile), profile));
}

export function loadPlanOrThrow(root: Root, profile: string): Plan {
  const plan = tryLoadPlan(root, profile);
  if (!plan || root.problems.some(isError)) throw new Failure(uniqueProblems(root.problems));
  return plan;
}

/** Used to change settings, which must stay possible while some other file has an error. */
export function loadPlanIgnoringErrors(path: string, profile: string): Plan {
  const root = new Root(path);
  const plan = tryLoadPlan(root, profile);
  if (!plan) throw new Failure(root.problems);
  return plan;
}
