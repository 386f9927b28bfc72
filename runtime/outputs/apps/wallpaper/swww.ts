// swww, and awww as it is called now.

import { runCommand } from "../../../system/commands.ts";
import { byMonitor, type Shown, type Task } from "./task.ts";

/** Its other complaints are of its daemon, or of a monitor. */
const OF_THE_PICTURE = /decod|format/i;

export async function showBySwww(program: "swww" | "awww", task: Task): Promise<Shown> {
  const { files, monitors } = task;
  const general = files.size === 1 || monitors.length === 0 ? files.get("") : undefined;
  const calls = general && files.size === 1 ? [] : byMonitor(task);
  if (general) calls.unshift(["", general]);
  for (const [OUTPUT, IMAGE] of calls) {
    const command = `${program} img "$IMAGE"${OUTPUT && ' --outputs "$OUTPUT"'}`;
    const { failure } = await runCommand(command, 15_000, { env: { IMAGE, OUTPUT } });
    if (failure) return { failure, refusedFile: OF_THE_PICTURE.test(failure) ? IMAGE : undefined };
  }
  return {};
}
