import { localTime, MINUTE_MS, setAlarm, watchTimeZone } from "../../system/clock-and-alarms.ts";
import type { StartInput } from "../input.ts";

export type PartOfDay = "Dawn" | "Day" | "Sunset" | "Night";

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const readers: Array<() => void> = [];

function readEachMinute(): void {
  setAlarm(readEachMinute, (Math.floor(Date.now() / MINUTE_MS) + 1) * MINUTE_MS);
  for (const read of readers) read();
}

export function timeInput(valueAt: (now: number) => string): StartInput {
  return (sink) => {
    const read = (): void => sink.set(valueAt(Date.now()));
    readers.push(read);
    watchTimeZone();
    readEachMinute();
    return read;
  };
}

export function timePartFromHour(hour: number): PartOfDay {
  return hour < 6 || hour >= 20 ? "Night" : hour < 9 ? "Dawn" : hour < 17 ? "Day" : "Sunset";
}

export function timeHour(): StartInput {
  return timeInput((now) => String(localTime(now).hour));
}

export function timePart(): StartInput {
  return timeInput((now) => timePartFromHour(localTime(now).hour));
}

export function weekday(): StartInput {
  return timeInput((now) => WEEKDAYS[localTime(now).weekday] ?? "");
}
