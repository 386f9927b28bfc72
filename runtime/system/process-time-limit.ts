// A time limit that counts only the time in which a process runs, or sleeps by its own choice.

import { listIfThere, readIfThere } from "../base/files.ts";
import { readProcStatFields } from "./processes.ts";

/** Something took too long. On a busy machine, it may work the next time. */
export class TimeoutError extends Error {}

/** The process is sampled this many times during its limit, so a process that ends early is never sampled. */
const SAMPLES = 20;
const SHORTEST_STEP_MS = 50;
/** The unit of CPU time in /proc. */
const TICK_MS = 10;

/** The combined activity of a process, its threads and its descendants. */
interface Activity {
  /** One letter for each thread, as `ps` shows it. */
  states: string;
  /** CPU time in ms, including that of children that have exited. */
  cpu: number;
  /** How often a page had to be read from the disk or from swap. */
  pageFaults: number;
}

const NO_ACTIVITY: Activity = { states: "", cpu: 0, pageFaults: 0 };

function activityOf(root: number): Activity {
  const total = { ...NO_ACTIVITY };
  const pids = new Set([String(root)]);
  for (const pid of pids) {
    const fields = readProcStatFields(pid)?.map(Number) ?? [];
    total.cpu += fields.slice(11, 15).reduce((sum, ticks) => sum + ticks * TICK_MS, 0);
    total.pageFaults += fields[9] ?? 0;
    for (const thread of listIfThere(`/proc/${pid}/task`).map((id) => `${pid}/task/${id}`)) {
      total.states += readProcStatFields(thread)?.[0] ?? "";
      for (const child of readIfThere(`/proc/${thread}/children`)?.match(/\d+/g) ?? []) pids.add(child);
    }
  }
  return total;
}

/**
 * Calls `onExpired` once the process has used `limit` ms. Waiting for a CPU or for swap does not count, and neither do
 * the first `stopAllowance` ms in which a signal keeps it stopped. Returns a function that cancels the limit.
 */
export function limitProcessTime(
  pid: number,
  limit: number,
  onExpired: (wasStopped: boolean) => void,
  stopAllowance = 0,
): () => void {
  const step = Math.max(limit / SAMPLES, Math.min(SHORTEST_STEP_MS, limit));
  let [used, stopped, last, lastAt] = [0, 0, NO_ACTIVITY, performance.now()];
  let timer = setTimeout(sample, step);

  function sample(): void {
    const [now, at] = [activityOf(pid), performance.now()];
    const isStopped = /t/i.test(now.states);
    if (isStopped) stopped += step;
    const isPaging = now.states.includes("D") && now.pageFaults > last.pageFaults;
    const isHeldUp = now.states.includes("R") || isPaging || (isStopped && stopped <= stopAllowance);
    // A timer that fires late means that this process was held up too, so a sleep never counts for more than one step.
    used += isHeldUp ? Math.min(Math.max(now.cpu - last.cpu, 0), at - lastAt) : step;
    [last, lastAt] = [now, at];
    if (used >= limit - 1) onExpired(isStopped);
    else timer = setTimeout(sample, step);
  }
  return () => clearTimeout(timer);
}
