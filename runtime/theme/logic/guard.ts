// Runs a theme's code so that it cannot take the daemon with it.

import { Script } from "node:vm";
import { readIfThere } from "../../base/files.ts";
import { clip, errorCode, reason } from "../../base/problem.ts";
import { BadResult } from "./logic-file.ts";

export const LOGIC_LIMIT_MS = 100;

export type Outcome<T> = { value: T; why?: undefined } | { why: string; late: boolean };

const WORK = Symbol.for("hypricer.guarded");
const globals = globalThis as { [WORK]?: () => unknown };
// The timeout of `node:vm` also stops bundled code that the script calls.
const script = new Script('globalThis[Symbol.for("hypricer.guarded")]()');

/** In ms: the time that this thread has had a CPU, and that it has waited for one. */
function cpuTimes(): [used: number, waited: number] {
  const { user, system } = process.threadCpuUsage();
  return [(user + system) / 1000, Number(readIfThere("/proc/thread-self/schedstat")?.split(" ")[1] ?? 0) / 1e6];
}

/**
 * `work` is stopped at its limit, and run again: once, because its code may have been cold, and then with ever more time
 * for as long as it is not given the CPU. Work that is `suspect`, having been late before, is run again only for the
 * second reason.
 */
export function guarded<T>(work: () => T, suspect = false, limit = LOGIC_LIMIT_MS): Outcome<T> {
  let outcome = suspect ? undefined : attempt(work, limit);
  for (let time = limit; outcome === undefined || (outcome.why !== undefined && outcome.late); time *= 4) {
    const [began, usedBefore, waitedBefore] = [performance.now(), ...cpuTimes()];
    outcome = attempt(work, time);
    const [used, waited] = cpuTimes();
    if (used - usedBefore >= limit * 0.9 || waited - waitedBefore < (performance.now() - began) / 4) break;
  }
  return outcome;
}

function attempt<T>(work: () => T, limit: number): Outcome<T> {
  globals[WORK] = (): Outcome<T> => {
    try {
      return { value: work() };
    } catch (thrown) {
      return { why: thrown instanceof BadResult ? thrown.message : `threw: ${clip(reason(thrown), 300)}`, late: false };
    }
  };
  try {
    return script.runInThisContext({ timeout: limit });
  } catch (thrown) {
    const late = errorCode(thrown) === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    return { why: late ? `ran past ${LOGIC_LIMIT_MS} ms and was stopped` : `threw: ${clip(reason(thrown))}`, late };
  } finally {
    globals[WORK] = undefined;
  }
}
