// Our dark and light themes share one file. VS Code reloads only the one in use, and keeps the other as it last was. So
// after the desktop's mode has made it switch themes, the file is touched.

import { utimesSync } from "node:fs";
import { readLatin1IfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";

/** Nothing shows when VS Code has switched, so the second touch is for a slow machine. */
const DELAYS_MS = [1000, 4000];
const DESKTOP_SETTINGS = ["dconf/user", "glib-2.0/settings/keyfile"];

let isSetUp = false;
let lastModes: string | undefined;
let timers: Timer[] = [];

export function watchedFiles(): string[] {
  return isSetUp ? DESKTOP_SETTINGS.map(resolveAppPath) : [];
}

export async function update({ palette, copies }: UpdateContext): Promise<undefined> {
  isSetUp = copies().length > 0;
  // Both files have their values as plain text, so no process is needed to see the desktop's mode change.
  const desktop = watchedFiles().map((file) => readLatin1IfThere(file)?.split("prefer-dark").length ?? 1);
  const [before, modes] = [lastModes, [palette.mode, ...desktop].join()];
  lastModes = modes;
  if (!isSetUp || modes === before) return;
  const touch = (): void => {
    for (const file of copies()) tryOrUndefined(() => utimesSync(file, new Date(), new Date()));
  };
  for (const timer of timers) clearTimeout(timer);
  timers = DELAYS_MS.map((delay) => setTimeout(touch, delay).unref());
}
