// Starts the bar and the notification daemon that `setup` has listed, unless something else provides them by now.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { runtimeFolder } from "../../base/paths.ts";
import { quote } from "../../languages/lua/printer.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { findProgram } from "../find-program.ts";
import { type RunningHyprland, sendHyprlandRequest } from "../hyprland/find-and-query.ts";
import { startedPartOf } from "./desktop-parts.ts";
import { enabledParts, runningParts } from "./find-providers.ts";

/** The user's own startup commands and units get this long to appear. */
const GRACE_MS = 1500;

export interface StartResult {
  started: string[];
  failures: string[];
}

const markerOf = ({ signature }: RunningHyprland): string => join(runtimeFolder(), `started-${signature}`);

export function forgetStart(hyprland: RunningHyprland): void {
  rmSync(markerOf(hyprland), { force: true });
}

/** Does nothing the second time in a session, so that a new daemon does not bring back a bar that the user has closed. */
export async function startProgramsOnce(hyprland: RunningHyprland, programs: string[]): Promise<StartResult> {
  await Bun.sleep(Math.min(Math.max(hyprland.startedAt + GRACE_MS - Date.now(), 0), GRACE_MS));
  return statIfThere(markerOf(hyprland)) ? { started: [], failures: [] } : startPrograms(hyprland, programs);
}

/** Hyprland starts them, so that they have the session's environment and end with it. */
export async function startPrograms(hyprland: RunningHyprland, programs: string[]): Promise<StartResult> {
  const result: StartResult = { started: [], failures: [] };
  const provided = (await Promise.all([runningParts(hyprland), enabledParts()])).flat();
  writeFileSync(markerOf(hyprland), "");
  for (const program of programs) {
    const [part, path] = [startedPartOf(program), findProgram(program)];
    if (!part || !path || provided.includes(part)) continue;
    provided.push(part);
    const command = shellQuote(path);
    const request = hyprland.language === "lua" ? `hl.dsp.exec_cmd(${quote(command)})` : `exec ${command}`;
    const reply = await sendHyprlandRequest(hyprland, `/dispatch ${request}`).catch(() => "it did not answer");
    if (reply.trim() === "ok") result.started.push(program);
    else result.failures.push(`Hyprland did not start ${program}: ${reply.trim()}.`);
  }
  return result;
}
