// Reads and sets the wallpaper of wpaperd, which keeps a symlink to each monitor's picture.

import { lstatSync } from "node:fs";
import { join } from "node:path";
import { followLinks, linkTarget, listIfThere, statIfThere } from "../../base/files.ts";
import { stateHome, xdgRuntimeDir } from "../../base/paths.ts";
import { pollUntil } from "../../base/waiting.ts";
import { runWithArguments } from "../shell-commands.ts";
import { type ProgramNotes, readProgramNotes, writeProgramNotes } from "./program-notes.ts";
import type { ProgramRequest } from "./program-types.ts";

export const title = "wpaperd";
export const processNames = ["wpaperd"];

/** wpaperd answers first, and decodes the picture afterwards. */
const LOAD_MS = 5000;
const NOT_SHOWN =
  "did not show the picture. It may be unable to read this format, or it went back to the single file in its config";
/** By the exit code of wpaperctl: an unknown command, and a panic because no answer came. */
const FAILURES: Record<string, string> = {
  2: "can be given a picture only from its version 1.3",
  101: "does not answer. If you have upgraded it, restart it",
};

const linksFolder = (): string => join(stateHome(), "wpaperd/wallpapers");

export function wallpaperFiles(): string[] {
  return [linksFolder()];
}

/** A wpaperd that was killed leaves its links behind. They are older than the socket of the next one. */
export function readWallpapers(): Map<string, string> {
  const started = statIfThere(join(xdgRuntimeDir(), "wpaperd.sock"))?.mtimeMs ?? Number.POSITIVE_INFINITY;
  const links = listIfThere(linksFolder()).flatMap((monitor): Array<[string, string]> => {
    const link = join(linksFolder(), monitor);
    const [target, made = 0] = [linkTarget(link), lstatSync(link, { throwIfNoEntry: false })?.mtimeMs];
    return target && made >= started ? [[monitor, target]] : [];
  });
  return new Map(links);
}

/** `set` pauses a slideshow. Only those that were not paused already are resumed later. */
async function noteSlideshows(pid: number | undefined, monitors: readonly string[]): Promise<void> {
  const status = await runWithArguments(["wpaperctl", "status", ...monitors]);
  const running = status.failure === undefined ? [...status.output.matchAll(/^(.+): running\b/gm)] : [];
  if (running.length === 0) return;
  const notes = Object.fromEntries(running.map(([, monitor]) => [monitor, "running"]));
  writeProgramNotes(title, pid, { ...readProgramNotes(title, pid), ...notes });
}

async function resumeSlideshows(pid: number | undefined, stillPaused: ProgramNotes): Promise<void> {
  // One by one, because a monitor that has been unplugged would fail the whole command.
  for (const monitor of Object.keys(readProgramNotes(title, pid)))
    if (!stillPaused[monitor]) await runWithArguments(["wpaperctl", "resume", monitor]);
  writeProgramNotes(title, pid, stillPaused);
}

async function showPictures({ all, byMonitor, pid }: ProgramRequest): Promise<string | undefined> {
  // With its `symlink` setting, a monitor has no link here, and its picture cannot be checked.
  const linked = readWallpapers();
  const toCheck = byMonitor.filter(([monitor]) => linked.has(monitor));
  const monitorsWith = (file: string): string[] => byMonitor.flatMap((each) => (each[1] === file ? each[0] : []));
  for (const file of all ? [all] : new Set(byMonitor.map(([, each]) => each))) {
    const monitors = all ? [] : monitorsWith(file);
    await noteSlideshows(pid, monitors);
    const { failure } = await runWithArguments(["wpaperctl", "set", file, ...monitors]);
    if (failure) return FAILURES[/^exited with (\d+)/.exec(failure)?.[1] ?? ""] ?? failure;
  }
  const isShown = (): boolean => {
    const shown = readWallpapers();
    return toCheck.every(([monitor, file]) => shown.get(monitor) === followLinks(file));
  };
  return (await pollUntil(isShown, LOAD_MS)) ? undefined : NOT_SHOWN;
}

export async function setWallpapers(request: ProgramRequest): Promise<string | undefined> {
  const { pid, isRestore } = request;
  const pausedBefore = readProgramNotes(title, pid);
  const failure = await showPictures(request);
  if (isRestore || failure) await resumeSlideshows(pid, isRestore ? {} : pausedBefore);
  return failure;
}
