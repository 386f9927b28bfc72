// The entry point of loading: a root and a profile's name become a plan.

import { collect, distinct, Failure, isError } from "../../runtime/base/problem.ts";
import { loadPlan, type Plan } from "./plan.ts";
import { Root } from "./root.ts";
import { loadSettings } from "./settings.ts";

/** Returns undefined if the profile or its theme cannot be read at all. Errors are added to `root.problems`. */
export function tryPlan(root: Root, profile: string): Plan | undefined {
  return collect(root.problems, () => loadPlan(root, loadSettings(root, profile), profile));
}

export function soundPlan(root: Root, profile: string): Plan {
  const plan = tryPlan(root, profile);
  if (!plan || root.problems.some(isError)) throw new Failure(distinct(root.problems));
  return plan;
}

/** Used to change settings, which must stay possible while some other file has an error. */
export function lenientPlan(path: string, profile: string): Plan {
  const root = new Root(path);
  const plan = tryPlan(root, profile);
  if (!plan) throw new Failure(root.problems);
  return plan;
}
