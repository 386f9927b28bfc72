// The running daemon's status, with the problems that only a command can see.

import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonBinary } from "../../../runtime/base/paths.ts";
import { catchProblems, error, type Problem, warning } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { readStored } from "../../../runtime/settings/runtime-toml.ts";
import { instanceFromEnvironment } from "../../../runtime/system/hyprland/find-and-query.ts";
import { daemonNeedsRebuild, removedProfileWarning } from "../built-profile.ts";
import { dottedKeys } from "../settings/effective-values.ts";
import { type ShellState, shellRoleProblems, shellStates } from "../setup/desktop-shells/shell-states.ts";
import { askDaemonIfRunning, failIfOlderDaemonRuns } from "./client.ts";

export interface DaemonStatusReport {
  status: Status;
  needsBuild: boolean;
  /** The keys that the user has set with a command or in the studio. */
  storedKeys: { all: string[]; profile: string[] };
  shells: ShellState[];
  problems: Problem[];
}

/** Returns an error if the daemon styles a different Hyprland from the one that this command runs in. */
export function otherSessionProblem({ hyprland }: Status): Problem | undefined {
  const own = instanceFromEnvironment();
  if (!own || !hyprland?.instance || hyprland.instance === own.signature) return undefined;
  return error(
    "other-hyprland-session",
    "The daemon is connected to another Hyprland session, so this session gets no live updates.",
    "`hypricer restart` moves the daemon to this session.",
  );
}

export async function daemonStatus(root: string): Promise<DaemonStatusReport | { status?: undefined; built: boolean }> {
  failIfOlderDaemonRuns(root);
  const status = await askDaemonIfRunning<Status>(root, { command: "status" });
  if (!status) return { built: statIfThere(daemonBinary(root)) !== undefined };
  const outOfDate = daemonNeedsRebuild(root, status);
  const changed = "hypricer was upgraded, or its files were edited since the last build.";
  const shells = shellStates(root);
  const problems = [
    status.hyprland?.included === false &&
      warning("theme-not-included", "Hyprland's config does not include the theme.", "Run `hypricer setup`."),
    otherSessionProblem(status),
    removedProfileWarning(root, status),
    outOfDate && warning("daemon-out-of-date", changed, `Run \`hypricer build -p ${status.profile}\`.`),
    ...shellRoleProblems(root, shells),
    ...status.problems,
  ].flatMap((problem) => problem || []);
  const { all = {}, profile = {} } = catchProblems([], () => readStored(root, status.profile)) ?? {};
  return {
    status,
    needsBuild: outOfDate,
    storedKeys: { all: dottedKeys(all), profile: dottedKeys(profile) },
    shells,
    problems,
  };
}
