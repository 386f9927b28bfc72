// What a build stores in live/ for the daemon and for later commands.

import { copyFileSync, renameSync, rmSync } from "node:fs";
import { readIfThere, readJsonIfThere, statIfThere, writeIfChanged } from "../base/files.ts";
import { daemonBinary, makeLiveFolder, stateFile } from "../base/paths.ts";

/** The profile that was last built. */
export function lastBuiltProfile(root: string): string | undefined {
  return readJsonIfThere<{ profile?: string }>(stateFile(root, "build.json"))?.profile;
}

export function saveBuiltProfile(root: string, profile: string): void {
  writeIfChanged(stateFile(root, "build.json"), JSON.stringify({ profile }));
}

/** Stores the PATH that the build checked its tools with, without the temporary folders that `npx` and `bunx` add. */
export function savePathEnv(root: string): void {
  const lasting = (process.env.PATH ?? "").split(":").filter((folder) => /^\/(?!tmp\/bun|.*node_modules)/.test(folder));
  writeIfChanged(stateFile(root, "path"), lasting.join(":"));
}

/** Adds the stored PATH to this process's, because a login's PATH is often shorter than a terminal's. */
export function addSavedPathEnv(root: string): void {
  const folders = [process.env.PATH, readIfThere(stateFile(root, "path"))].flatMap((path) => path?.split(":") ?? []);
  if (folders.length > 0) process.env.PATH = [...new Set(folders)].filter(Boolean).join(":");
}

/** Restores a deleted live/daemon from the running process, whose file the kernel keeps. */
export function restoreDeletedBinary(root: string, pid: number): void {
  if (statIfThere(daemonBinary(root))) return;
  makeLiveFolder(root);
  const draft = `${daemonBinary(root)}.${process.pid === pid ? "own" : "restored"}`;
  copyFileSync(`/proc/${pid}/exe`, draft);
  // A build may have written a newer one in the meantime.
  if (statIfThere(daemonBinary(root))) rmSync(draft);
  else renameSync(draft, daemonBinary(root));
}
