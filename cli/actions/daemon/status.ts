import { statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile } from "../../../runtime/base/paths.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { tryAsk } from "./client.ts";

export interface Running {
  status: Status;
  needsBuild: boolean;
  /** What `config set` has laid over the profile. */
  storedKeys: string[];
}

export async function daemonStatus(root: string): Promise<Running | { status?: undefined; built: boolean }> {
  const status = await tryAsk<Status>(root, { command: "status" });
  if (!status) return { built: statIfThere(daemonFile(root)) !== undefined };
  // These load the compiler, which `start`, `stop` and `logs` do without.
  const { needsBuild } = await import("../profiles.ts");
  const { storedKeys } = await import("../settings/stored.ts");
  return { status, needsBuild: needsBuild(root, status), storedKeys: storedKeys(root, status.profile) };
}
