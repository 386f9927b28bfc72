import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile } from "../../../runtime/base/paths.ts";
import { error, type Problem } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { NO_ANSWER, ownInstance } from "../../../runtime/system/hyprland/instance.ts";
import { tryAsk } from "./client.ts";

export interface Running {
  status: Status;
  needsBuild: boolean;
  /** What `config set` has laid over the profile. */
  storedKeys: string[];
  elsewhere?: Problem;
  removed?: Problem;
  /** A Hyprland runs, and has yet to answer. */
  silent: boolean;
}

/** Set if the daemon styles another Hyprland than the one that this command runs under. */
export function otherSession({ hyprland }: Status): Problem | undefined {
  const own = ownInstance();
  if (!own || !hyprland?.instance || hyprland.instance === own.signature) return undefined;
  return error(
    "TODO",
    "The daemon styles another Hyprland session, so this one changes only when it reloads.",
    "`hypricer restart` brings it here.",
  );
}

export async function daemonStatus(root: string): Promise<Running | { status?: undefined; built: boolean }> {
  const status = await tryAsk<Status>(root, { command: "status" });
  if (!status) return { built: statIfThere(daemonFile(root)) !== undefined };
  // These load the compiler, which `start`, `stop` and `logs` do without.
  const { needsBuild, removedProfile } = await import("../profiles.ts");
  const { storedKeys } = await import("../settings/stored.ts");
  return {
    status,
    needsBuild: needsBuild(root, status),
    storedKeys: storedKeys(root, status.profile),
    elsewhere: otherSession(status),
    removed: removedProfile(root, status),
    silent: status.problems.some(({ message }) => message === NO_ANSWER),
  };
}
