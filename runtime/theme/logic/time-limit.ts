// Runs a theme's code with a time limit, so that it cannot crash or block the daemon.

import { Script } from "node:vm";
import { readIfThere } from "../../base/files.ts";
import { errorCode, errorMessage, type SourceLocation, truncate } from "../../base/problem.ts";
import { InvalidLogicResult } from "./call-export.ts";
import { locateThrownError } from "./locate-error.ts";

export const LOGIC_TIMEOUT_MS = 100;

/** `place` is where the logic threw, if that is known. */
export type LogicOutcome<T> =
  { value: T; why?: undefined } | { why: string; timedOut: boolean; place?: SourceLocation };

const WORK = Symbol.for("hypricer.guarded");
const globals = globalThis as { [WORK]?: () => unknown };
// The timeout of `node:vm` also stops bundled code that the script calls.
const script = new Script('globalThis[Symbol.for("hypricer.guarded")]()');

/** Returns how many milliseconds this thread has run on a CPU, and how many it has waited for one. */
function cpuTimes(): [used: number, waited: number] {
  const { user, system } = process.threadCpuUsage();
  return [(user + system) / 1000, Number(readIfThere("/proc/thread-self/schedstat")?.split(" ")[1] ?? 0) / 1e6];
}

/**
 * Runs `work` with a time limit. After a timeout it retries once, because the code may not have been compiled yet,
 * unless it `timedOutBefore`. It also retries with a growing limit while a busy machine gives it too little CPU.
 */
export function runWithTimeLimit<T>(work: () => T, timedOutBefore = false, limit = LOGIC_TIMEOUT_MS): LogicOutcome<T> {
  let outcome = timedOutBefore ? undefined : attempt(work, limit);
  for (let time = limit; outcome === undefined || (outcome.why !== undefined && outcome.timedOut); time *= 4) {
    const [began, usedBefore, waitedBefore] = [performance.now(), ...cpuTimes()];
    outcome = attempt(work, time);
    const [used, waited] = cpuTimes();
    if (used - usedBefore >= limit * 0.9 || waited - waitedBefore < (performance.now() - began) / 4) break;
  }
  return outcome;
}

function failed(thrown: unknown): LogicOutcome<never> {
  if (thrown instanceof InvalidLogicResult) return { why: thrown.message, timedOut: false };
  return { why: `threw: ${truncate(errorMessage(thrown), 300)}`, timedOut: false, place: locateThrownError(thrown) };
}

function attempt<T>(work: () => T, limit: number): LogicOutcome<T> {
  globals[WORK] = (): LogicOutcome<T> => {
    try {
      return { value: work() };
    } catch (thrown) {
      return failed(thrown);
    }
  };
  try {
    return script.runInThisContext({ timeout: limit });
  } catch (thrown) {
    if (errorCode(thrown) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") return failed(thrown);
    return { why: `ran past ${LOGIC_TIMEOUT_MS} ms and was stopped`, timedOut: true };
  } finally {
    globals[WORK] = undefined;
  }
}
