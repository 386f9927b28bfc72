// The record of the user's last changes. It is in live/.state/, so it is not part of their dotfiles.

import { parse, stringify } from "smol-toml";
import { readJsonIfThere, whyNotWritten, writeAtomically } from "../base/files.ts";
import { makeLiveFolder, stateFile } from "../base/paths.ts";
import { fail } from "../base/problem.ts";
import { processIdentity } from "../system/processes.ts";
import { NOTHING_STORED, type Stored } from "./stored-changes.ts";

const VERSION = 1;
const MAX_ENTRIES = 100;

/** A step to another picture of a wallpaper folder. */
export interface SlideshowStep {
  monitor: string;
  folder: string;
  from?: string;
  to?: string;
}

/** A change that lasts only while the process that made it runs, unless that process keeps it. */
export interface Trial {
  pid: number;
  identity: string;
  /** Runs hypricer. A daemon needs it to take back a trial that was built. */
  command: string[];
}

export interface HistoryEntry {
  id: string;
  /** A Unix time in ms. */
  at: number;
  summary: string;
  /** The profile whose settings were changed, or that was switched to. */
  profile: string;
  switchedFrom?: string;
  /** True if no daemon was running before the change. */
  startedDaemon?: boolean;
  /** The changed part of the stored settings, as TOML, because JSON has no times of day. */
  before: string;
  after: string;
  /** Turns the text of runtime.toml back: for an undo, or in an undone entry for a redo. */
  patch?: unknown;
  slideshow?: SlideshowStep[];
  trial?: Trial;
}

export interface History {
  /** The next undo takes the last of `done`, and the next redo the last of `undone`. */
  done: HistoryEntry[];
  undone: HistoryEntry[];
}

export function historyFile(root: string): string {
  return stateFile(root, "history.json");
}

/** A damaged file, or one in another format, counts as an empty history. */
export function readHistory(root: string): History {
  const { version, done, undone } = readJsonIfThere<History & { version: number }>(historyFile(root)) ?? {};
  return version === VERSION && Array.isArray(done) && Array.isArray(undone)
    ? { done, undone }
    : { done: [], undone: [] };
}

export function writeHistory(root: string, { done, undone }: History): void {
  const file = historyFile(root);
  try {
    makeLiveFolder(root);
    writeAtomically(file, JSON.stringify({ version: VERSION, done: done.slice(-MAX_ENTRIES), undone }));
  } catch (thrown) {
    fail("cannot-write", `The change cannot be recorded: ${whyNotWritten(thrown)}.`, "Nothing was changed.", { file });
  }
}

export function storedToText(stored: Stored): string {
  return stringify(stored);
}

export function storedFromText(text: string): Stored {
  return { ...NOTHING_STORED, ...parse(text) } as Stored;
}

/** Returns a trial whose process has ended without keeping it or taking it back. */
export function abandonedTrial({ done }: History): HistoryEntry | undefined {
  return done.findLast(({ trial }) => trial && processIdentity(trial.pid) !== trial.identity);
}
