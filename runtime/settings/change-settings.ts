// The one way to change a setting: check it, record it, store it and apply it. Commands, the studio and the daemon
// all call this, each with its own `SettingsHost`.

import { socketOrLockPath } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { withLock } from "../system/file-lock.ts";
import { type HistoryEntry, readHistory, storedToText, writeHistory } from "./history.ts";
import { replayEntry, setSlideshow } from "./replay-entry.ts";
import { readStored } from "./runtime-toml.ts";
import { applyChanges, differingPart, diffStored, type SettingChange, type Stored } from "./stored-changes.ts";
import { prepareWrite, withStoreLock } from "./write-runtime-toml.ts";

export interface ChangeRequest extends Pick<HistoryEntry, "profile" | "summary" | "slideshow" | "trial"> {
  changes: readonly SettingChange[];
  /** True if a scene makes the change, and not the user. It then does not stay in the history. */
  isAutomatic?: boolean;
  /** Set if the profile is to be the running one. `from` is the one that was built last. */
  start?: { from?: string; wasRunning: boolean };
}

/** What the desktop must show after a change. */
export interface ApplyRequest {
  /** The profile whose settings changed. */
  profile: string;
  changes: readonly SettingChange[];
  /** If set, the profile is built. The daemon is then started, stopped, or left running or stopped as it was. */
  daemon?: "start" | "stop" | "keep";
  /** True if the wallpaper may have changed. */
  setsWallpaper: boolean;
  /** True if the change has failed, and the earlier settings must show again. */
  isRollback?: boolean;
}

export interface CheckResult {
  warnings: Problem[];
  /** Changes that follow from the requested ones, such as releasing the hold of a deleted scene. */
  further?: SettingChange[];
}

/** The parts of a change that depend on who makes it. A command can build, and a daemon cannot. */
export interface SettingsHost<Result> {
  /** Throws if the profile would not work with `after`. */
  check(profile: string, before: Stored, after: Stored): Promise<CheckResult>;
  /** Makes the desktop show what is stored. If it throws, the change is taken back. */
  apply(request: ApplyRequest): Promise<Result>;
}

export interface ChangeOutcome<Result> {
  result: Result;
  warnings: Problem[];
  /** Undefined if nothing changed. */
  entry?: HistoryEntry;
}

/** With this lock, each of several quick key presses continues from the one before. */
export function withChangeLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  return withLock(socketOrLockPath(root, "switch.lock"), work);
}

export function changesWallpaper(changes: readonly SettingChange[]): boolean {
  return changes.some(({ path }) => path.includes("wallpaper"));
}

/** The caller must hold the lock. If this throws, the settings and the history are as they were. */
export async function changeSettings<Result>(
  root: string,
  request: ChangeRequest,
  host: SettingsHost<Result>,
): Promise<ChangeOutcome<Result>> {
  const { profile, start, slideshow = [] } = request;
  const stored = readStored(root, profile);
  const wanted = applyChanges(stored, request.changes);
  const checked: CheckResult = Bun.deepEquals(stored, wanted)
    ? { warnings: [] }
    : await host.check(profile, stored, wanted);
  const changes = [...request.changes, ...(checked.further ?? [])];
  const history = readHistory(root);
  const entry = await withStoreLock(root, () => recordAndStore(root, { ...request, changes }));
  const setsWallpaper = slideshow.length > 0 || changesWallpaper(changes);
  try {
    const result = await host.apply({ profile, changes, daemon: start && "start", setsWallpaper });
    if (entry && request.isAutomatic) writeHistory(root, history);
    return { result, warnings: checked.warnings, entry };
  } catch (thrown) {
    if (entry) {
      await withStoreLock(root, () => replayEntry(root, entry, "undo"));
      writeHistory(root, history);
      // Report the first failure, even if this fails too.
      await host.apply({ profile: start?.from ?? profile, changes, setsWallpaper, isRollback: true }).catch(() => {});
    }
    throw thrown;
  }
}

/** The entry is written first, so that a change can be undone even if this process is killed. */
export function recordAndStore(root: string, request: ChangeRequest): HistoryEntry | undefined {
  const { profile, summary, changes, start, trial } = request;
  const { before, after, undoPatch, write } = prepareWrite(root, profile, (stored) => applyChanges(stored, changes));
  const switchedFrom = start?.from === profile ? undefined : start?.from;
  const slideshow = request.slideshow?.filter(({ from, to }) => from !== to) ?? [];
  if (diffStored(before, after).length + slideshow.length === 0 && !switchedFrom && !trial) return undefined;
  const entry: HistoryEntry = {
    id: crypto.randomUUID(),
    at: Date.now(),
    summary,
    profile,
    switchedFrom,
    startedDaemon: start?.from !== undefined && !start.wasRunning,
    before: storedToText(differingPart(before, after)),
    after: storedToText(differingPart(after, before)),
    patch: undoPatch,
    slideshow,
    trial,
  };
  const history = readHistory(root);
  // A trial that is taken back leaves no trace, so what could be redone before it still can.
  writeHistory(root, { done: [...history.done, entry], undone: trial ? history.undone : [] });
  try {
    write();
  } catch (thrown) {
    writeHistory(root, history);
    throw thrown;
  }
  setSlideshow(root, slideshow, "to");
  return entry;
}
