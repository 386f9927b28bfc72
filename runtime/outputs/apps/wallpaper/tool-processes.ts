// Starts and stops swaybg and mpvpaper, which need a new process for each wallpaper.

import { closeSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { makePrivateFolder, readIfThere } from "../../../base/files.ts";
import { errorMessage } from "../../../base/problem.ts";
import { findProgram } from "../../../system/find-program.ts";
import { processIdentity, terminateProcess } from "../../../system/processes.ts";
import type { ToolResult } from "./tool-request.ts";

/** Hyprland fades a new layer in. */
const FADE_MS = 1000;

/** The tool keeps running after the daemon exits, so it logs to a file and not to a pipe. */
export function startTool(
  [name = "", ...args]: string[],
  log: string,
  variables: Record<string, string | undefined>,
  cwd: string | undefined = "/",
): Bun.Subprocess {
  makePrivateFolder(dirname(log));
  const output = openSync(log, "w");
  const program = findProgram(name) ?? name;
  const env = { ...process.env, BUN_BE_BUN: undefined, ...variables };
  try {
    const child = Bun.spawn([program, ...args], { cwd, env, detached: true, stdio: ["ignore", output, output] });
    child.unref();
    return child;
  } finally {
    closeSync(output);
  }
}

/** The result for an error that `startTool` has thrown. */
export function startFailure(thrown: unknown): ToolResult {
  return { failure: `cannot be started: ${errorMessage(thrown)}` };
}

/** systemd would start such a tool again, on top of ours. */
export function isService(pid: number): boolean {
  return /(?:swaybg|mpvpaper)[^/]*\.service$/m.test(readIfThere(`/proc/${pid}/cgroup`) ?? "");
}

/** Stops the processes after `delay`. The next picture does not have to wait for that. */
export async function stopToolsAfterDelay(pids: readonly number[], delay = FADE_MS): Promise<void> {
  const known = pids.filter((pid) => !isService(pid)).map((pid) => ({ pid, identity: processIdentity(pid) ?? "" }));
  if (known.length === 0) return;
  await Bun.sleep(delay);
  await Promise.all(known.map(terminateProcess));
}
