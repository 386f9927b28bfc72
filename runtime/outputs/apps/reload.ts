// The ways to have a running app read its file again.

import { closeSync, constants, lutimesSync, openSync, utimesSync, writeSync } from "node:fs";
import { constants as system } from "node:os";
import { dirname, join } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere } from "../../base/files.ts";
import { appPath, configHome, home } from "../../base/paths.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { runCommand } from "../../system/commands.ts";
import { environmentOf, handlesSignal, ownProcesses, processNames, watchesFolder } from "../../system/processes.ts";
import type { Strings } from "../../theme/logic/context.ts";
import { TERMINAL_ROLES } from "../../theme/palette/roles.ts";
import type { Include } from "./includes/include.ts";

export interface Reload {
  /** With it, nothing is done unless one of the user's processes has this name, or one of these. */
  process?: string | string[];
  /** With it, nothing is done unless this path leads to our file. */
  link?: string;
  /** With it, nothing is done unless the config that the app reads includes our file. */
  include?: Include;
  /** It gets the ids of the processes in `HYPRICER_PIDS`. */
  command?: string;
  signal?: "SIGUSR1" | "SIGUSR2";
  /** Write the palette to the process's terminals as escape sequences. */
  terminals?: boolean;
  /** The app watches these, and so reads ours again when they seem to have changed. */
  touch?: string[];
  /** A process that watches our file needs no signal, and one that watches one of these only its touch. */
  watched?: string[];
  /** A call on the session bus to each process, whose id stands for `%pid%`. */
  call?: { destination: string; path: string; interface: string; member: string };
  /** The least time between two reloads, in ms. */
  spacing?: number;
}

/** Where it is done, and for which of our files. */
export interface Reloading {
  root: string;
  file: string;
  /** Without one, terminals are reset. */
  palette?: Strings;
  /** The app read our file until an undo took it out just now. */
  undone?: boolean;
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

/** One that was started with another home reads other configs. */
export function hasOurHome(pid: number): boolean {
  const { HOME = home(), XDG_CONFIG_HOME } = environmentOf(pid) ?? { XDG_CONFIG_HOME: configHome() };
  const theirs = [HOME, XDG_CONFIG_HOME || join(HOME, ".config")];
  return [home(), configHome()].every((folder, at) => followLinks(folder) === followLinks(theirs[at] ?? ""));
}

/** The processes that read our file. Nothing if the app is not set up, or if it is reloaded by process and none runs. */
export async function readersOf(how: Reload, { file, undone }: Reloading): Promise<number[] | undefined> {
  const { link, include } = how;
  if (link && !undone && followLinks(appPath(link)) !== followLinks(file)) return undefined;
  const names = [how.process ?? []].flat();
  const running = names.length > 0 ? ownProcesses(names, recentProcesses()).map(({ pid }) => pid) : [];
  const pids = running.filter(hasOurHome);
  if (names.length > 0 && pids.length === 0) return undefined;
  if (!include) return pids;
  if (names.length === 0 && ![include.config, ...(include.others ?? [])].map(appPath).some(statIfThere))
    return undefined;
  const { readsFile } = await import("./includes/readers.ts");
  const readers = pids.filter((pid) => readsFile(include, file, pid, undone));
  return readers.length > 0 || (names.length === 0 && readsFile(include, file, undefined, undone))
    ? readers
    : undefined;
}

/** Returns what went wrong, if anything did. An app that is not running is not wrong. */
export async function reload(how: Reload, reloading: Reloading): Promise<string | undefined> {
  const [{ command, signal, terminals, touch = [], watched, call }, { root, file, palette }] = [how, reloading];
  const readers = await readersOf(how, reloading);
  const pids = readers && watched ? await unwatching(readers, file, watched) : readers;
  if (!pids || (how.process && pids.length === 0)) return undefined;
  if (terminals) for (const pid of pids) recolour(pid, palette);
  for (const path of touch.map(appPath))
    for (const stamp of [lutimesSync, utimesSync]) attempt(() => stamp(path, new Date(), new Date()));
  if (call) {
    const { sendOnce } = await import("../../system/dbus/once.ts");
    await sendOnce(pids.map((pid) => ({ ...call, destination: call.destination.replace("%pid%", String(pid)) })));
  }
  if (signal) {
    const listening = pids.filter((pid) => handlesSignal(pid, system.signals[signal]));
    for (const pid of listening) attempt(() => process.kill(pid, signal));
    if (listening.length === 0)
      return `${[how.process].flat()[0]} does not handle ${signal}, so it was left alone: restart it to see the change`;
  }
  return command === undefined ? undefined : runHook("reload", command, root, { HYPRICER_PIDS: pids.join(" ") });
}

/** Returns what went wrong, if anything did. */
export async function runHook(
  key: "prepare" | "reload",
  command: string,
  root: string,
  env?: Strings,
): Promise<string | undefined> {
  const { failure } = await runCommand(command, COMMAND_TIMEOUT_MS, { cwd: root, env, leavesChildren: true });
  return failure && `its ${key} command ${failure}`;
}

/** Those that see neither our file change, nor one of `sheets` once it is touched. */
async function unwatching(pids: number[], file: string, sheets: string[]): Promise<number[]> {
  const watches = (pid: number, path: string): boolean => watchesFolder(pid, dirname(followLinks(path)));
  const blind = pids.filter((pid) => !watches(pid, file));
  const seen = sheets.map(appPath).filter((path) => statIfThere(path) && blind.some((pid) => watches(pid, path)));
  if (seen.length === 0) return blind;
  // Only a change of mtime alone counts as one of content.
  const { failure } = await runCommand(`touch -mc ${seen.map(shellQuote).join(" ")}`, COMMAND_TIMEOUT_MS);
  return failure ? blind : blind.filter((pid) => !seen.some((path) => watches(pid, path)));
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
