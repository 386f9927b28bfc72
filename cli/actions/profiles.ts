// Which profile a command is about, and whether the daemon is still what its files say.

import { tryPlan } from "../../codegen/load/load.ts";
import { Root } from "../../codegen/load/root.ts";
import { fail, type Problem, warning } from "../../runtime/base/problem.ts";
import { builtProfile } from "../../runtime/daemon/built.ts";
import type { Status } from "../../runtime/daemon/protocol.ts";

export function chosenProfile(root: Root, given: string | undefined): string {
  return (
    given ??
    builtProfile(root.path) ??
    fail("TODO", "Which profile? None has been built yet.", `Add -p NAME, from: ${root.profiles().join(", ")}.`)
  );
}

/** Whether the files have been edited in a way that only a build applies. A daemon without its sources never is. */
export function needsBuild(root: string, { profile, fingerprint }: Status): boolean {
  const files = new Root(root);
  if (!files.profiles().includes(profile)) return false;
  return tryPlan(files, profile)?.data.fingerprint !== fingerprint;
}

/** Set if the daemon's profile or theme is no longer in the root. */
export function removedProfile(root: string, { profile }: Status): Problem | undefined {
  if (new Root(root).profiles().includes(profile)) return undefined;
  return warning(
    "TODO",
    `The daemon is still running ${profile}, which has been removed.`,
    "It cannot be built again. Switch to another with `hypricer use`.",
  );
}
