// Replaces a daemon that an older hypricer built, so that no other code has to understand its answers.

import { socketOrLockPath } from "../../../runtime/base/paths.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";
import type { BuildResult } from "../build.ts";
import { isOlderDaemonRunning } from "./client.ts";

/** Builds the last profile again if an older daemon is running. Returns undefined if none is. */
export async function replaceOlderDaemon(
  root: string,
  progress: (step: string) => void,
): Promise<BuildResult | undefined> {
  if (!isOlderDaemonRunning(root)) return undefined;
  // The compiler takes longer to load than most commands take to run.
  const { buildProfile } = await import("../build.ts");
  return withLock(socketOrLockPath(root, "upgrade.lock"), async () => {
    // Another command may have replaced it in the meantime.
    if (!isOlderDaemonRunning(root)) return undefined;
    progress("Replacing the daemon of an older hypricer");
    return buildProfile(root, { start: true, progress() {} });
  });
}
