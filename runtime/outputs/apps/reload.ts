// The ways to have a running app read its file again.

import { closeSync, constants, openSync, writeSync } from "node:fs";
import { constants as system } from "node:os";
import { listIfThere, readIfThere } from "../../base/files.ts";
import { runCommand } from "../../system/commands.ts";
import { handlesSignal, ownProcesses, processNames } from "../../system/processes.ts";
import type { Strings } from "../../theme/logic/context.ts";
import { TERMINAL_ROLES } from "../../theme/palette/roles.ts";

export interface Reload {
  /** With it, nothing is done unless one of the user's processes has this name. */
  process?: string;
  command?: string;
  signal?: "SIGUSR1" | "SIGUSR2";
  /** Write the palette to the process's terminals as escape sequences. */
  terminals?: boolean;
  /** The least time between two reloads, in ms. */
  spacing?: number;
}

const COMMAND_TIMEOUT_MS = 10_000;

/** A new palette reloads many apps at once, and one look at /proc serves them all. */
const SURVEY_MS = 5;
let survey: ReturnType<typeof processNames> | undefined;

function forgetSurvey(): void {
  survey = undefined;
}

function recentProcesses(): ReturnType<typeof processNames> {
  if (!survey) setTimeout(forgetSurvey, SURVEY_MS).unref();
  survey ??= processNames();
  return survey;
}

/** Returns what went wrong, if anything did. An app that is not running is not wrong. With no palette, terminals are reset. */
export async function reload(
  { process: name, command, signal, terminals }: Reload,
  root: string,
  palette: Strings | undefined,
): Promise<string | undefined> {
  const pids = name === undefined ? undefined : ownProcesses([name], recentProcesses()).map(({ pid }) => pid);
  if (pids?.length === 0) return undefined;
  if (terminals) for (const pid of pids ?? []) recolour(pid, palette);
  if (signal && pids) {
    const listening = pids.filter((pid) => handlesSignal(pid, system.signals[signal]));
    for (const pid of listening) attempt(() => process.kill(pid, signal));
    if (listening.length === 0)
      return `${name} does not handle ${signal}, so it was left alone: restart it to see the change`;
  }
  const result =
    command === undefined
      ? undefined
      : await runCommand(command, COMMAND_TIMEOUT_MS, { cwd: root, leavesChildren: true });
  return result?.failure && `its reload command ${result.failure}`;
}

function attempt(work: () => void): void {
  try {
    work();
  } catch {
    // The process or its terminal has gone, or is not reading.
  }
}

const SPECIAL_COLORS = { 10: "text", 11: "background", 17: "selection", 19: "on_selection" };

function sequencesFor(palette: Strings | undefined): string[] {
  if (!palette?.text) return ["104", ...Object.keys(SPECIAL_COLORS).map((code) => `1${code}`)];
  const spell = (role: string): string =>
    `rgb:${(palette[role] ?? palette.text)?.slice(1, 7).replace(/..(?!$)/g, "$&/")}`;
  return [
    ...TERMINAL_ROLES.map((role, index) => `4;${index};${spell(role)}`),
    ...Object.entries(SPECIAL_COLORS).map(([code, role]) => `${code};${spell(role)}`),
  ];
}

function recolour(pid: number, palette: Strings | undefined): void {
  const settings = sequencesFor(palette);
  for (const descriptor of listIfThere(`/proc/${pid}/fdinfo`)) {
    // Only the terminal's own end of a pty has this line.
    const index = /^tty-index:\s*(\d+)/m.exec(readIfThere(`/proc/${pid}/fdinfo/${descriptor}`) ?? "")?.[1];
    if (index === undefined) continue;
    attempt(() => {
      const terminal = openSync(`/dev/pts/${index}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
      attempt(() => writeSync(terminal, settings.map((setting) => `\x1b]${setting}\x1b\\`).join("")));
      closeSync(terminal);
    });
  }
}
