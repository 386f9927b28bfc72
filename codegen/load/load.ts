// The way in: from a root and a profile's name to a plan.

import { collect, distinct, Failure, isError } from "../../runtime/base/problem.ts";
import { loadPlan, type Plan } from "./plan.ts";
import { Root } from "./root.ts";
import { loadSettings } from "./settings.ts";

/** Nothing where the profile or its theme cannot be read at all. Mistakes are in `root.problems`. */
export function tryPlan(root: Root, profile: string): Plan | undefined {
  return collect(root.problems, () => loadPlan(root, loadSettings(root, profile), profile));
}

export function soundPlan(root: Root, profile: string): Plan {
  const plan = tryPlan(root, profile);
  if (!plan || root.problems.some(isError)) throw new Failure(distinct(root.problems));
  return plan;
}

/** For changing settings: a mistake elsewhere in the files must not lock the user out of them. */
export function lenientPlan(path: string, profile: string): Plan {
  const root = new Root(path);
  const plan = tryPlan(root, profile);
  if (!plan) throw new Failure(root.problems);
  return plan;
}
