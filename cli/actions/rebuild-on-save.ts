// Applies each saved change of a theme's files to the running daemon.

import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../codegen/load/settings-layers.ts";
import { Failure, isError, type Problem } from "../../runtime/base/problem.ts";
import { oneAtATime } from "../../runtime/base/waiting.ts";
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { watchPaths } from "../../runtime/system/watch-path.ts";
import { type BuildResult, buildProfile } from "./build.ts";
import { daemonNeedsRebuild, namedOrBuiltProfile } from "./built-profile.ts";
import { askDaemonIfRunning } from "./daemon/client.ts";

/** An editor's save may be several writes. */
const SAVE_MS = 80;

/** The result of a save. `taken` means that the running daemon applied it without a build. */
export type RebuildResult = { kind: "built"; built: BuildResult } | { kind: "taken" | "failed"; problems: Problem[] };

export interface RebuildOptions {
  profile?: string;
  progress(step: string): void;
  onSaved(saved: RebuildResult): void;
}

/** Resolves after the first build, and keeps watching until the process ends. */
export async function rebuildOnSave(
  path: string,
  { profile: named, progress, onSaved }: RebuildOptions,
): Promise<void> {
  const root = new Root(path);
  const profile = namedOrBuiltProfile(root, named);
  // For an unknown profile this throws an error with a suggestion, because there is nothing to watch.
  if (!root.profiles().includes(profile)) loadSettings(root, profile);
  let stopWatching: (() => void) | undefined;
  let lastSaveWorked = false;

  async function apply(files: Root): Promise<RebuildResult> {
    const status =
      lastSaveWorked && !files.problems.some(isError)
        ? await askDaemonIfRunning<Status>(path, { command: "refresh" })
        : undefined;
    if (status?.profile === profile && !daemonNeedsRebuild(path, status))
      return { kind: "taken", problems: status.problems };
    return { kind: "built", built: await buildProfile(path, { profile, start: true, progress }) };
  }

  const rebuild = oneAtATime(async () => {
    await Bun.sleep(SAVE_MS);
    const files = new Root(path);
    tryLoadPlan(files, profile);
    // Start watching before the build, so that a save during the build is not missed.
    stopWatching?.();
    stopWatching = watchPaths([...files.consulted], () => void rebuild());
    const saved = await apply(files).catch((thrown: unknown): RebuildResult => {
      if (!(thrown instanceof Failure)) throw thrown;
      return { kind: "failed", problems: thrown.problems };
    });
    lastSaveWorked = saved.kind !== "failed";
    onSaved(saved);
  });
  await rebuild();
}
