// swww, and awww as it is called now.

import { runCommand } from "../../../system/commands.ts";
import { byMonitor, type Task } from "./task.ts";

/** Returns what went wrong, if anything did. */
export async function showBySwww(program: "swww" | "awww", task: Task): Promise<string | undefined> {
  const everywhere = task.files.size === 1 || task.monitors.length === 0 ? task.files.get("") : undefined;
  const named = task.files.size === 1 && everywhere ? [] : byMonitor(task);
  const calls: Array<[string, string]> = [...(everywhere ? [["", everywhere] as [string, string]] : []), ...named];
  for (const [OUTPUT, IMAGE] of calls) {
    const command = `${program} img "$IMAGE"${OUTPUT && ' --outputs "$OUTPUT"'}`;
    const { failure } = await runCommand(command, 15_000, { env: { IMAGE, OUTPUT } });
    if (failure) return failure;
  }
  return undefined;
}
