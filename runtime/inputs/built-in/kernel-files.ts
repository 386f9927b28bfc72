// Helpers for inputs that read /proc and /sys.

import { listIfThere, readIfThere } from "../../base/files.ts";
import { systemPath } from "../../base/paths.ts";
import { pollEvery, type StartInput } from "../input.ts";

export interface BuiltInInputOptions {
  interval?: number;
  path?: string;
  location?: { latitude: number; longitude: number };
}

export function kernelText(...parts: string[]): string | undefined {
  return readIfThere(systemPath(...parts))?.trim();
}

export function kernelNumber(...parts: string[]): number | undefined {
  const number = Number(kernelText(...parts) || undefined);
  return Number.isFinite(number) ? number : undefined;
}

/** Returns the entries of a folder as `folder/name`. */
export function kernelList(folder: string): string[] {
  return listIfThere(systemPath(folder)).map((name) => `${folder}/${name}`);
}

export function percentText(part: number, whole: number): string {
  return String(Math.min(Math.max(Math.round((100 * part) / whole), 0), 100));
}

/** Makes an input that is read every `interval` ms. `read` returns undefined if this machine has no such value. */
export function polledInput(interval: number, whyMissing: string, read: () => string | undefined): StartInput {
  return (sink) =>
    pollEvery(interval, () => {
      const value = read();
      if (value === undefined) sink.unavailable(whyMissing);
      else sink.set(value);
    });
}
