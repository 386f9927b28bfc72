import { readlinkSync } from "node:fs";
import { localHour, onEachMinute } from "../../system/clock.ts";
import { watchPaths } from "../../system/watch-path.ts";
import type { Start } from "../input.ts";

export type Part = "Dawn" | "Day" | "Sunset" | "Night";

const ZONE_FILE = "/etc/localtime";
const readers: Array<() => void> = [];
/** Date has been told the zone's new name. libc notices a change by itself only where TZ is not set. */
let renamed = false;

const hourAt = (now: number): number => (renamed ? new Date(now).getHours() : localHour(now));

function follow(): void {
  const readAll = (): void => {
    for (const read of readers) read();
  };
  onEachMinute(readAll);
  const given = process.env.TZ?.replace(/^:/, "");
  if (given && !given.startsWith("/")) return;
  watchPaths([given || ZONE_FILE], () => {
    renamed = false;
    try {
      // So that `new Date()` in logic follows too.
      const zone = readlinkSync(given || ZONE_FILE).split("zoneinfo/")[1];
      if (zone) process.env.TZ = zone;
      renamed = zone !== undefined;
    } catch {
      // The file is a copy, which does not say its zone's name.
    }
    readAll();
  });
}

export function timeInput(valueAt: (now: number) => string): Start {
  return (sink) => {
    const read = (): void => sink.set(valueAt(Date.now()));
    if (readers.push(read) === 1) follow();
    read();
    return read;
  };
}

export function partByHour(hour: number): Part {
  return hour < 6 || hour >= 20 ? "Night" : hour < 9 ? "Dawn" : hour < 17 ? "Day" : "Sunset";
}

export function timeHour(): Start {
  return timeInput((now) => String(hourAt(now)));
}

export function timePart(): Start {
  return timeInput((now) => partByHour(hourAt(now)));
}
