// The wall clock. JavaScript's timers stand still in suspend and miss a change of the clock, and its Date keeps the
// time zone that it started with, so both come from libc where that can be loaded.

import { read } from "node:fs";
import { libc } from "./libc.ts";

export function localHour(now: number): number {
  const c = libc();
  if (!c) return new Date(now).getHours();
  const fields = new Int32Array(16);
  c.tzset();
  c.localtime_r(new BigInt64Array([BigInt(Math.floor(now / 1000))]), fields);
  return fields[2] ?? 0;
}

const [CLOCK_REALTIME, O_CLOEXEC, ABSOLUTE_AND_CANCEL_ON_SET] = [0, 0o2000000, 3];
const MINUTE = 60_000;

/** Calls back on each whole minute, and at once after suspend or when the clock is set. */
export function onEachMinute(tick: () => void): void {
  const c = libc();
  const timer = c?.timerfd_create(CLOCK_REALTIME, O_CLOEXEC) ?? -1;
  function wait(): void {
    const next = (Math.floor(Date.now() / MINUTE) + 1) * MINUTE;
    const ring = (): void => {
      wait();
      tick();
    };
    const spec = new BigInt64Array([0n, 0n, BigInt(next / 1000), 1_000_000n]);
    if (timer >= 0 && c?.timerfd_settime(timer, ABSOLUTE_AND_CANCEL_ON_SET, spec, null) === 0) {
      const asked = performance.now();
      // The read waits in Bun's thread pool. One that returns at once must not make us spin.
      read(timer, Buffer.alloc(8), 0, 8, null, () => (performance.now() - asked < 5 ? setTimeout(ring, 250) : ring()));
    } else setTimeout(ring, Math.min(next - Date.now(), 2000));
  }
  wait();
}
