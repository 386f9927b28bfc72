// A time limit that counts only a process's own time: while it runs, or while it sleeps by its own choice.

import { listIfThere, readIfThere } from "../base/files.ts";
import { statFields } from "./processes.ts";

/** The process is looked at this many times during its limit, so one that ends early is never looked at. */
const SAMPLES = 20;
const SHORTEST_STEP_MS = 50;
/** The unit of CPU time in /proc. */
const TICK_MS = 10;

/** Of a process, its threads and its descendants. */
interface Activity {
  /** One letter for each thread, as `ps` shows it. */
  states: string;
  /** In ms. It includes the children that have ended. */
  cpu: number;
  /** How often a page had to be read from the disk or from swap. */
  pageFaults: number;
}

const NO_ACTIVITY: Activity = { states: "", cpu: 0, pageFaults: 0 };

function activityOf(root: number): Activity {
  const found = { ...NO_ACTIVITY };
  const pids = new Set([String(root)]);
  for (const pid of pids) {
    const fields = statFields(pid)?.map(Number) ?? [];
    found.cpu += fields.slice(11, 15).reduce((sum, ticks) => sum + ticks * TICK_MS, 0);
    found.pageFaults += fields[9] ?? 0;
    for (const thread of listIfThere(`/proc/${pid}/task`).map((id) => `${pid}/task/${id}`)) {
      found.states += statFields(thread)?.[0] ?? "";
      for (const child of readIfThere(`/proc/${thread}/children`)?.match(/\d+/g) ?? []) pids.add(child);
    }
  }
  return found;
}

/**
 * Calls `onExpired` once the process has had `limit` ms of its own. Time in which it waits for a CPU or for swap does
 * not count. Neither do the first `stopAllowance` ms in which a signal keeps it stopped. Returns a function that cancels it.
 */
export function limitOwnTime(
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
