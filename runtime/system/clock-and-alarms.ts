// Local time, time since boot, and alarms. They come from libc if it can be loaded, because JavaScript's timers stop
// during suspend and miss a change of the clock, and Date keeps the time zone that it started with.

import { read, readlinkSync } from "node:fs";
import { libc } from "./libc.ts";
import { watchPaths } from "./watch-path.ts";

const [CLOCK_REALTIME, CLOCK_BOOTTIME, O_CLOEXEC, ABSOLUTE_AND_CANCEL_ON_SET] = [0, 7, 0o2000000, 3];
const ZONE_FILE = "/etc/localtime";
export const MINUTE_MS = 60_000;

/** True once Date has been given the new time zone's name. libc notices a change only if TZ is not set. */
let dateKnowsZone = false;

/** `minute` counts from midnight, and `weekday` from Sunday. */
export function localTime(now: number): { hour: number; minute: number; weekday: number } {
  const c = dateKnowsZone ? null : libc();
  const date = new Date(now);
  const fields = new Int32Array(16);
  c?.tzset();
  c?.localtime_r(new BigInt64Array([BigInt(Math.floor(now / 1000))]), fields);
  const [minute = 0, hour = 0, weekday = 0] = c
    ? [fields[1], fields[2], fields[6]]
    : [date.getMinutes(), date.getHours(), date.getDay()];
  return { hour, minute: hour * 60 + minute, weekday };
}

/** Returns the ms since boot, including time in suspend. Setting the clock does not affect it. */
export function msSinceBoot(): number {
  const time = new BigInt64Array(2);
  if (libc()?.clock_gettime(CLOCK_BOOTTIME, time) !== 0) return Date.now();
  return Number(time[0]) * 1000 + Number(time[1]) / 1e6;
}

const alarms = new Map<() => void, number>();
/** All alarms share one timerfd, because each pending read takes a thread of Bun's small pool. */
let timer: number | undefined;
let reading = false;
let fallback: Timer | undefined;

/**
 * Calls `callback` once when the wall clock reaches `at`, or sooner after a suspend or when the clock is set. It
 * replaces an earlier alarm with the same callback. If `at` is undefined, that alarm is cancelled.
 */
export function setAlarm(callback: () => void, at: number | undefined): void {
  if (alarms.get(callback) === at) return;
  if (at === undefined) alarms.delete(callback);
  else alarms.set(callback, at);
  arm();
}

function arm(): void {
  const c = libc();
  timer ??= c?.timerfd_create(CLOCK_REALTIME, O_CLOEXEC) ?? -1;
  const next = alarms.size > 0 ? Math.ceil(Math.min(...alarms.values())) + 1 : 0;
  const spec = new BigInt64Array([0n, 0n, BigInt(Math.floor(next / 1000)), BigInt((next % 1000) * 1e6)]);
  clearTimeout(fallback);
  if (timer < 0 || c?.timerfd_settime(timer, ABSOLUTE_AND_CANCEL_ON_SET, spec, null) !== 0) {
    if (next > 0) fallback = setTimeout(fireAlarms, Math.min(next - Date.now(), 2000), true);
    return;
  }
  if (reading || next === 0) return;
  reading = true;
  const startedAt = performance.now();
  const done = (jumped: boolean): void => {
    reading = false;
    fireAlarms(jumped);
  };
  read(timer, Buffer.alloc(8), 0, 8, null, (failure) => {
    // If the read fails at once, wait a little, so that this does not become a busy loop.
    if (failure && performance.now() - startedAt < 5) setTimeout(done, 250, true);
    else done(failure !== null);
  });
}

function fireAlarms(all: boolean): void {
  const due = [...alarms].filter(([, at]) => all || at <= Date.now());
  for (const [callback] of due) alarms.delete(callback);
  arm();
  for (const [callback] of due) callback();
}

let followingZone = false;

/** After this call, a change of the time zone fires every alarm. */
export function watchTimeZone(): void {
  const zoneSetting = process.env.TZ?.replace(/^:/, "");
  if (followingZone || (zoneSetting && !zoneSetting.startsWith("/"))) return;
  followingZone = true;
  watchPaths([zoneSetting || ZONE_FILE], () => {
    dateKnowsZone = false;
    try {
      // So that `new Date()` in logic follows too.
      const zone = readlinkSync(zoneSetting || ZONE_FILE).split("zoneinfo/")[1];
      if (zone) process.env.TZ = zone;
      dateKnowsZone = zone !== undefined;
    } catch {
      // The file is a copy instead of a link, so the zone's name is unknown.
    }
    fireAlarms(true);
  });
}

/** Returns when the local time next reaches one of `minutes`, or an earlier time if daylight saving changes first. */
export function nextTimeOfDay(minutes: readonly number[], now: number): number {
  const DAY = 1440;
  const start = localTime(now).minute;
  const after = (count: number): number => (Math.floor(now / MINUTE_MS) + count) * MINUTE_MS;
  let wait = Math.min(...minutes.map((minute) => ((minute - start + DAY - 1) % DAY) + 1));
  while (wait > 1 && localTime(after(wait)).minute !== (start + wait) % DAY) wait >>= 1;
  return after(wait);
}
