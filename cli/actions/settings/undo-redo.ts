// `undo`, `redo` and `history`, and the end of the studio's trials.

import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { withChangeLock } from "../../../runtime/settings/change-settings.ts";
import { abandonedTrial, readHistory } from "../../../runtime/settings/history.ts";
import type { Direction } from "../../../runtime/settings/replay-entry.ts";
import {
  keepTrial,
  revertTrial,
  stepThroughHistory,
  type UndoHost,
  type UndoOutcome,
} from "../../../runtime/settings/undo.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { type ApplyOptions, applyStored, type ChangeResult } from "./apply-stored.ts";

export type UndoResult = UndoOutcome<ChangeResult>;

export interface HistoryRow {
  /** In ISO 8601. */
  time: string;
  summary: string;
  profile: string;
  /** True for a change that `redo` can bring back. */
  undone: boolean;
}

async function hostFor(root: string, options?: ApplyOptions): Promise<UndoHost<ChangeResult>> {
  const status = await askDaemonIfRunning<Status>(root, { command: "status" });
  return {
    current: status?.profile ?? lastBuiltProfile(root),
    apply: (request) => applyStored(root, request, status, options),
  };
}

export function undoOrRedo(
  root: string,
  direction: Direction,
  count: number,
  options?: ApplyOptions,
): Promise<UndoResult> {
  return withChangeLock(root, async () => stepThroughHistory(root, direction, count, await hostFor(root, options)));
}

/** Returns undefined if the trial has already been undone. */
export function takeTrialBack(root: string, id: string, options?: ApplyOptions): Promise<UndoResult | undefined> {
  return withChangeLock(root, async () => revertTrial(root, id, await hostFor(root, options)));
}

/**
 * Takes back a trial whose studio has crashed. If the earlier theme no longer builds, the trial is kept, so that it
 * does not block every later change. The caller must hold the lock.
 */
export async function endAbandonedTrial(root: string): Promise<void> {
  const entry = abandonedTrial(readHistory(root));
  if (entry) await revertTrial(root, entry.id, await hostFor(root)).catch(() => keepTrial(root, entry.id));
}

export function endAbandonedTrialNow(root: string): Promise<void> {
  return withChangeLock(root, () => endAbandonedTrial(root));
}

/** The newest change comes first. */
export function listHistory(root: string): HistoryRow[] {
  const { done, undone } = readHistory(root);
  return [...undone, ...done.toReversed()].map((entry) => ({
    time: new Date(entry.at).toISOString(),
    summary: entry.summary,
    profile: entry.profile,
    undone: undone.includes(entry),
  }));
}
