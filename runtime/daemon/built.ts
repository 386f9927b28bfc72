// What a build leaves for the daemon and for later commands.

import { copyFileSync, renameSync, rmSync } from "node:fs";
import { readIfThere, readJsonIfThere, statIfThere, writeIfChanged } from "../base/files.ts";
import { daemonFile, makeLiveFolder, stateFile } from "../base/paths.ts";

/** The profile that was last built. */
export function builtProfile(root: string): string | undefined {
  return readJsonIfThere<{ profile?: string }>(stateFile(root, "build.json"))?.profile;
}

export function rememberBuilt(root: string, profile: string): void {
  writeIfChanged(stateFile(root, "build.json"), JSON.stringify({ profile }));
}

/** The PATH with which the tools were checked, but for the folders that `npx` and its like add for one run. */
export function rememberPath(root: string): void {
  const lasting = (process.env.PATH ?? "").split(":").filter((folder) => /^\/(?!tmp\/bun|.*node_modules)/.test(folder));
  writeIfChanged(stateFile(root, "path"), lasting.join(":"));
}

/** A login's PATH is often shorter than a terminal's. */
export function extendPath(root: string): void {
  const folders = [process.env.PATH, readIfThere(stateFile(root, "path"))].flatMap((path) => path?.split(":") ?? []);
  if (folders.length > 0) process.env.PATH = [...new Set(folders)].filter(Boolean).join(":");
}

/** The kernel keeps a program's file for as long as it runs. */
export function restoreBinary(root: string, pid: number): void {
  if (statIfThere(daemonFile(root))) return;
  makeLiveFolder(root);
  const draft = `${daemonFile(root)}.${process.pid === pid ? "own" : "restored"}`;
  copyFileSync(`/proc/${pid}/exe`, draft);
  // A build may have brought a newer one meanwhile.
  if (statIfThere(daemonFile(root))) rmSync(draft);
  else renameSync(draft, daemonFile(root));
}
