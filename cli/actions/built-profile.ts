// Chooses the profile that a command works on, and checks whether the daemon still matches its files.

import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { fail, type Problem, warning } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../runtime/daemon/saved-build-info.ts";

export function namedOrBuiltProfile(root: Root, given: string | undefined): string {
  return (
    given ??
    lastBuiltProfile(root.path) ??
    fail(
      "no-profile",
      "No profile was named, and none has been built yet.",
      `Add -p NAME, from: ${root.profiles().join(", ")}.`,
    )
  );
}

/** Whether the files have an edit that only a build applies. It is false if the profile has been removed. */
export function daemonNeedsRebuild(root: string, { profile, fingerprint }: Status): boolean {
  const files = new Root(root);
  if (!files.profiles().includes(profile)) return false;
  return tryLoadPlan(files, profile)?.data.fingerprint !== fingerprint;
}

/** Returns a warning if the daemon's profile or theme is no longer in the root. */
export function removedProfileWarning(root: string, { profile }: Status): Problem | undefined {
  if (new Root(root).profiles().includes(profile)) return undefined;
  const hint = "It cannot be built again. Switch to another with `hypricer use`.";
  return warning("profile-removed", `The daemon is still running ${profile}, which has been removed.`, hint);
}
