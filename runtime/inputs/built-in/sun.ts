// Inputs that follow the sun, for a profile that has a location.

import { getPosition } from "suncalc";
import type { StartInput } from "../input.ts";
import type { BuiltInInputOptions } from "./kernel-files.ts";
import { type PartOfDay, timeInput } from "./time.ts";

/** Dawn and sunset are when the sun is this close to the horizon: from civil twilight to the golden hour. */
const TWILIGHT_DEGREES = 6;

/** Uses the sun's elevation instead of sunrise and sunset times, because a polar day has neither. */
export function timePartFromSun(now: number, latitude: number, longitude: number): PartOfDay {
  const height = (at: number): number => getPosition(new Date(at), latitude, longitude).altitude;
  if (Math.abs(height(now)) >= TWILIGHT_DEGREES) return height(now) > 0 ? "Day" : "Night";
  return height(now + 60_000) > height(now) ? "Dawn" : "Sunset";
}

export function sunElevationAt(now: number, latitude: number, longitude: number): number {
  return Math.round(getPosition(new Date(now), latitude, longitude).altitude);
}

export function timePart({ location }: BuiltInInputOptions): StartInput {
  return timeInput((now) => timePartFromSun(now, location?.latitude ?? 0, location?.longitude ?? 0));
}

export function sunElevation({ location }: BuiltInInputOptions): StartInput {
  if (!location) return (sink) => void sink.unavailable("the profile has no [location]");
  return timeInput((now) => String(sunElevationAt(now, location.latitude, location.longitude)));
}
