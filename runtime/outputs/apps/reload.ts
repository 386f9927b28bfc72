// The ways to make a running app read its file again.

import { lutimesSync, utimesSync } from "node:fs";
import { constants as system } from "node:os";
import { dirname, join } from "node:path";
import { followLinks, statIfThere } from "../../base/files.ts";
import { configHome, home, resolveAppPath } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { sendSessionBusMessages } from "../../system/dbus/send-messages.ts";
import {
  environmentOf,
  findUserProcesses,
  handlesSignal,
  hasInotifyWatch,
  processNames,
  signalIfRunning,
} from "../../system/processes.ts";
import { runCommand } from "../../system/shell-commands.ts";
import type { StringMap } from "../../theme/logic/context.ts";
import { flatpakOwning } from "./flatpak.ts";
import type { IncludeSpec } from "./includes/include-target.ts";
import { recolorTerminals } from "./recolor-terminals.ts";

/** The `reload` table of an app.toml. codegen/schema/app.ts describes its keys. */
export interface ReloadSpec {
  process?: string | string[];
  command?: string;
  signal?: "SIGUSR1" | "SIGUSR2" | "SIGHUP";
  optional?: boolean;
  terminals?: boolean;
  touch?: string[];
  watched?: string[];
  call?: { destination: string; path: string; interface: string; member: string };
  spacing?: number;
  /** If set, the app is reloaded only if the config that it reads includes our file. */
  include?: IncludeSpec;
  /** If there are any of these, it is reloaded only if a link leads to our file, or a copy exists. */
  links?: string[];
  copies?: string[];
}

interface ReloadContext {
  root: string;
  file: string;
  /** Without a palette, terminals are reset to their own colours. */
  palette?: StringMap;
  /** An undo has just removed our file from the app's config. */
  undone?: boolean;
}

const COMMAND_TIMEOUT_MS = 10_000;
const DEFAULT_SPACING_MS = 250;

/** A new palette reloads many apps at once, so they share one scan of /proc for this long. */
const PROCESS_CACHE_MS = 5;
let processCache: ReturnType<typeof processNames> | undefined;

function recentProcesses(): ReturnType<typeof processNames> {
  if (processCache) return processCache;
  setTimeout(() => {
    processCache = undefined;
  }, PROCESS_CACHE_MS).unref();
  processCache = processNames();
  return processCache;
}

/** An app's own, longer spacing applies only while it runs, so that commands do not wait for an absent app. */
export function minReloadInterval({ spacing, process: names = [] }: ReloadSpec = {}): number {
  return spacing && ourProcesses([names].flat()).length > 0 ? spacing : DEFAULT_SPACING_MS;
}

function ourProcesses(names: string[]): number[] {
  return findUserProcesses(names, recentProcesses()).flatMap(({ pid }) => (processUsesOurHome(pid) ? pid : []));
}

/** A process that was started with another home or config folder reads other configs. Our Flatpaks count as ours. */
export function processUsesOurHome(pid: number): boolean {
  const { HOME = home(), XDG_CONFIG_HOME } = environmentOf(pid) ?? { XDG_CONFIG_HOME: configHome() };
  const ofFlatpak = XDG_CONFIG_HOME && flatpakOwning(XDG_CONFIG_HOME) && configHome();
  const theirs = [HOME, ofFlatpak || XDG_CONFIG_HOME || join(HOME, ".config")];
  return [home(), configHome()].every((folder, at) => followLinks(folder) === followLinks(theirs[at] ?? ""));
}

/** Returns undefined if the app is not set up, or if `process` is set and no such process reads our file. */
export async function processesReadingFile(spec: ReloadSpec, context: ReloadContext): Promise<number[] | undefined> {
  const { file, undone } = context;
  const { links = [], copies = [], include } = spec;
  const isLinked = links.some((link) => followLinks(resolveAppPath(link)) === followLinks(file));
  const isSetUp = isLinked || copies.map(resolveAppPath).some(statIfThere) || links.length + copies.length === 0;
  if (!isSetUp && !undone) return undefined;
  const names = [spec.process ?? []].flat();
  const pids = names.length > 0 ? ourProcesses(names) : [];
  if (names.length > 0 && pids.length === 0) return undefined;
  if (!include) return pids;
  if (names.length === 0 && ![include.config, ...(include.others ?? [])].map(resolveAppPath).some(statIfThere))
    return undefined;
  // Loaded lazily, to keep the TOML parser out of an idle daemon.
  const { appReadsFile } = await import("./includes/app-reads-file.ts");
  const readers = pids.filter((pid) => appReadsFile(include, file, pid, undone));
  const isRead = names.length > 0 ? readers.length > 0 : appReadsFile(include, file, undefined, undone);
  return isRead ? readers : undefined;
}

/** Returns what went wrong, if anything did. An app that is not running is not a failure. */
export async function reloadApp(spec: ReloadSpec, context: ReloadContext): Promise<string | undefined> {
  const [{ command, signal, terminals, touch = [], watched, call }, { root, file, palette }] = [spec, context];
  const readers = await processesReadingFile(spec, context);
  const pids = readers && watched ? await touchWatchedSheets(readers, file, watched) : readers;
  if (!pids || (spec.process && pids.length === 0)) return undefined;
  if (terminals) await recolorTerminals(pids, palette);
  for (const path of touch.map(resolveAppPath))
    for (const stamp of [lutimesSync, utimesSync]) tryOrUndefined(() => stamp(path, new Date(), new Date()));
  const calls = call && pids.map((pid) => ({ ...call, destination: call.destination.replace("%pid%", `${pid}`) }));
  if (calls) await sendSessionBusMessages(calls);
  if (signal) {
    const listening = pids.filter((pid) => handlesSignal(pid, system.signals[signal]));
    for (const pid of listening) signalIfRunning(pid, signal);
    if (listening.length === 0 && !spec.optional)
      return `${[spec.process].flat()[0]} does not handle ${signal}, so it was not reloaded. Restart it to see the change`;
  }
  return command === undefined ? undefined : runOutputHook("reload", command, root, { HYPRICER_PIDS: pids.join(" ") });
}

/** Returns what went wrong, if anything did. */
export async function runOutputHook(
  key: "prepare" | "reload",
  command: string,
  root: string,
  env?: StringMap,
): Promise<string | undefined> {
  const { failure } = await runCommand(command, COMMAND_TIMEOUT_MS, { cwd: root, env, leavesChildren: true });
  return failure && `its ${key} command ${failure}`;
}

/** Touches those of `sheets` that a process watches. Returns the processes that still need a signal. */
async function touchWatchedSheets(pids: number[], file: string, sheets: string[]): Promise<number[]> {
  const watches = (pid: number, path: string): boolean => hasInotifyWatch(pid, dirname(followLinks(path)));
  const unaware = pids.filter((pid) => !watches(pid, file));
  const seen = sheets
    .map(resolveAppPath)
    .filter((path) => statIfThere(path) && unaware.some((pid) => watches(pid, path)));
  if (seen.length === 0) return unaware;
  // The app reacts only if mtime changes without atime, and `utimes` always sets both.
  const { failure } = await runCommand(`touch -mc ${seen.map(shellQuote).join(" ")}`, COMMAND_TIMEOUT_MS);
  return failure ? unaware : unaware.filter((pid) => !seen.some((path) => watches(pid, path)));
}
