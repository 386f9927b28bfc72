// Replaces a daemon that an older hypricer built, so that no other code has to understand its answers.

import { runtimeFile } from "../../../runtime/base/paths.ts";
import { error, Failure } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";
import { olderDaemonRuns } from "./client.ts";

/** Builds the last profile again if an older daemon is running. Returns the new daemon's status, if it did. */
export async function replaceOlderDaemon(root: string, progress: (step: string) => void): Promise<Status | undefined> {
  if (!olderDaemonRuns(root)) return undefined;
  // The compiler takes longer to load than most commands take to run.
  const { buildProfile } = await import("../build.ts");
  return withLock(runtimeFile(root, "upgrade.lock"), async () => {
    // Another command may have replaced it in the meantime.
    if (!olderDaemonRuns(root)) return undefined;
    progress("Replacing the daemon of an older hypricer");
    const built = await buildProfile(root, { start: true, progress() {} }).catch((thrown: unknown) => {
      if (!(thrown instanceof Failure)) throw thrown;
      const message = "The running daemon is from an older hypricer, and a new one could not be built.";
      const hint = "Fix the problems above, switch theme with `hypricer use NAME`, or run `hypricer stop`.";
      throw new Failure([...thrown.problems, error("daemon-upgrade-failed", message, hint)]);
    });
    return built.status;
  });
}

/** Runs `start`, which starts live/daemon, and replaces that daemon if it turns out to be an older one. */
export async function startAndUpgrade(
  root: string,
  start: (root: string) => Promise<Status>,
  progress: (step: string) => void,
): Promise<Status> {
  try {
    return await start(root);
  } catch (thrown) {
    return (await replaceOlderDaemon(root, progress)) ?? Promise.reject(thrown);
  }
}
