// Sends calls to the running shell.

import { utimesSync } from "node:fs";
import { uptime } from "node:os";
import { truncate, tryOrUndefined } from "../../../runtime/base/problem.ts";
import { callShell, quickshellCall } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { processActivity, processStartTicks } from "../../../runtime/system/processes.ts";
import { settingsFile } from "./files.ts";

/** The shell prints these, and exits with 0. */
const REFUSAL = /^(?:ERROR:|SETTINGS_INVALID_KEY|SETTINGS_SET_FAILURE).*/m;
/** The shell reads its settings 50 ms after they have changed. */
const RELOAD_MS = 150;

const [START_SECONDS, QUIET_MS, TICKS_PER_SECOND] = [20, 250, 100];

let loadedPid: number | undefined;

/**
 * A picture that the shell gets while it loads is saved, but the old one is drawn over it. Calls at that time may also
 * crash Quickshell. So the shell is not asked, and counts as loaded once it stops using the CPU.
 */
async function waitUntilLoaded(pid: number): Promise<void> {
  while (pid !== loadedPid && uptime() - processStartTicks(pid) / TICKS_PER_SECOND < START_SECONDS) {
    const before = processActivity(pid);
    await Bun.sleep(QUIET_MS);
    const after = processActivity(pid);
    if (!after || (before?.asleep && after.asleep && after.ticks === before.ticks)) loadedPid = pid;
  }
}

export function callCommand(pid: number | undefined): string[] {
  return pid === undefined || findProgram("dms") ? ["dms", "ipc", "call"] : quickshellCall(pid);
}

/** Returns what went wrong. */
export async function call(pid: number | undefined, ...words: string[]): Promise<string | undefined> {
  if (pid !== undefined) await waitUntilLoaded(pid);
  const { output = "", failure } = await callShell([...callCommand(pid), ...words]);
  const refusal = REFUSAL.exec(output)?.[0].replace(/\.$/, "");
  return failure ?? (refusal && `refused the request. It answered: ${truncate(refusal)}`);
}

/** Makes the shell notice a file that it watches. A write could overwrite what the shell has just saved. */
export function touch(file: string): void {
  tryOrUndefined(() => utimesSync(file, new Date(), new Date()));
}

/**
 * After a save that changed nothing, the shell takes the next change of its settings for its own, and ignores it. So it
 * is told twice. Each answer shows that it has had the time to notice.
 */
export async function reloadSettings(pid: number | undefined): Promise<string | undefined> {
  for (const pause of [0, RELOAD_MS]) {
    touch(settingsFile());
    await Bun.sleep(pause);
    const failure = await call(pid, "settings", "get", "currentThemeName");
    if (failure) return failure;
  }
  return undefined;
}
