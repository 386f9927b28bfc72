// Undo and redo, and the end of a trial. The caller of each function must hold the lock of `withChangeLock`.

import { Failure, fail } from "../base/problem.ts";
import { type ApplyRequest, changesWallpaper, type SettingsHost } from "./change-settings.ts";
import { type History, type HistoryEntry, readHistory, writeHistory } from "./history.ts";
import { type Direction, type Replayed, replayEntry } from "./replay-entry.ts";
import type { SettingChange } from "./stored-changes.ts";
import { withStoreLock } from "./write-runtime-toml.ts";

export interface UndoHost<Result> extends Pick<SettingsHost<Result>, "apply"> {
  /** The profile that is running, or else was built last. */
  current?: string;
}

export interface UndoOutcome<Result> {
  result: Result;
  /** In the order in which they were undone or redone. */
  entries: HistoryEntry[];
  keptKeys: string[];
}

/** Undoes or redoes up to `count` changes, and applies the result once. */
export function stepThroughHistory<Result>(
  root: string,
  direction: Direction,
  count: number,
  host: UndoHost<Result>,
): Promise<UndoOutcome<Result>> {
  const { done, undone } = readHistory(root);
  const [source, target] = direction === "undo" ? [done, undone] : [undone, done];
  if (source.length === 0) fail(`nothing-to-${direction}`, `There is nothing to ${direction}.`);
  return replay(root, source.slice(-count).reverse(), direction, host, (moved) => {
    const [left, grown] = [source.slice(0, -count), [...target, ...moved]];
    return direction === "undo" ? { done: left, undone: grown } : { done: grown, undone: left };
  });
}

/** Takes a trial back, even if other changes have followed it. Returns undefined if it is already undone or kept. */
export async function revertTrial<Result>(
  root: string,
  id: string,
  host: UndoHost<Result>,
): Promise<UndoOutcome<Result> | undefined> {
  const { done, undone } = readHistory(root);
  const entry = done.find((each) => each.id === id && each.trial);
  return entry && replay(root, [entry], "undo", host, () => ({ done: done.filter((each) => each !== entry), undone }));
}

export function keepTrial(root: string, id: string): void {
  const { done } = readHistory(root);
  if (done.some((entry) => entry.id === id))
    writeHistory(root, {
      done: done.map((entry) => (entry.id === id ? { ...entry, trial: undefined } : entry)),
      undone: [],
    });
}

async function replay<Result>(
  root: string,
  entries: HistoryEntry[],
  direction: Direction,
  host: UndoHost<Result>,
  historyAfter: (replayed: HistoryEntry[]) => History,
): Promise<UndoOutcome<Result>> {
  const history = readHistory(root);
  const replayed: Replayed[] = [];
  try {
    await withStoreLock(root, () => {
      for (const entry of entries) replayed.push(replayEntry(root, entry, direction));
    });
    writeHistory(root, historyAfter(replayed.map(({ entry }) => entry)));
    const result = await host.apply(
      requestFor(
        entries,
        replayed.flatMap(({ changes }) => changes),
        direction,
        host.current,
      ),
    );
    return { result, entries, keptKeys: replayed.flatMap(({ keptKeys }) => keptKeys) };
  } catch (thrown) {
    await withStoreLock(root, () => {
      for (const { entry } of replayed.toReversed()) replayEntry(root, entry, direction === "undo" ? "redo" : "undo");
    });
    writeHistory(root, history);
    if (!(thrown instanceof Failure) || !thrown.problems.some(({ code }) => /^unknown-(?:profile|theme)$/.test(code)))
      throw thrown;
    return forgetSwitch(root, history, entries, thrown);
  }
}

/** A switch to a theme that has been removed would block the older changes for ever. */
function forgetSwitch(root: string, { done, undone }: History, entries: HistoryEntry[], cause: Failure): never {
  const failed = entries.findLast(({ switchedFrom }) => switchedFrom !== undefined);
  if (!failed) throw cause;
  writeHistory(root, {
    done: done.filter(({ id }) => id !== failed.id),
    undone: undone.filter(({ id }) => id !== failed.id),
  });
  const hint = `"${failed.summary}" is dropped from the history. Run the command again for the next change.`;
  throw new Failure(cause.problems.map((problem) => ({ ...problem, hint })));
}

function requestFor(
  entries: HistoryEntry[],
  changes: SettingChange[],
  direction: Direction,
  current: string | undefined,
): ApplyRequest {
  let [profile, daemon]: [string | undefined, ApplyRequest["daemon"]] = [current, undefined];
  for (const entry of entries) {
    const other = entry.switchedFrom ?? entry.profile;
    const [from, to] = direction === "undo" ? [entry.profile, other] : [other, entry.profile];
    // A trial is taken back out of turn, and must not override a later switch.
    const isOvertaken = profile !== from && (entry.trial !== undefined || from === to);
    if (isOvertaken || (from === to && !entry.startedDaemon)) continue;
    profile = to;
    if (entry.startedDaemon) daemon = direction === "undo" ? "stop" : "start";
    else daemon ??= "keep";
  }
  const hasSlideshow = entries.some(({ slideshow }) => slideshow?.length);
  return {
    profile: profile ?? entries[0]?.profile ?? "",
    changes,
    daemon,
    setsWallpaper: daemon !== undefined || hasSlideshow || changesWallpaper(changes),
  };
}
