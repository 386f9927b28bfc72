// Replaces the daemon of an older hypricer before a command uses it, and reports on stderr what that did.

import { shortenHome } from "../../runtime/base/paths.ts";
import { Failure, type Problem, warning } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { replaceOlderDaemon } from "../actions/daemon/replace-older-version.ts";
import { printNote, printProgress, reportProblems } from "../terminal-output.ts";

/** A failed build only warns, because the command may be the one that fixes it. Returns the new daemon's status. */
export async function upgradeDaemon(root: string): Promise<Status | undefined> {
  try {
    const built = await replaceOlderDaemon(root, printProgress);
    for (const { path, backup } of built?.replacedFiles ?? [])
      printNote(`Replaced ${shortenHome(path)}. Your file is backed up as ${shortenHome(backup)}.`);
    reportProblems(built ? [...built.warnings, ...built.unwritten] : []);
    return built?.status;
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    const causes = thrown.problems.map((found): Problem => ({ ...found, severity: "warning" }));
    const message = "The running daemon is from an older hypricer, and a new one could not be built.";
    reportProblems([...causes, warning("daemon-upgrade-failed", message)]);
    return undefined;
  }
}
