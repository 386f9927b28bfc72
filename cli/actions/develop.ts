// Keeps the running theme in step with its files, as they are saved.

import { tryPlan } from "../../codegen/load/load.ts";
import { Root } from "../../codegen/load/root.ts";
import { loadSettings } from "../../codegen/load/settings.ts";
import { Failure, isError, type Problem } from "../../runtime/base/problem.ts";
import { oneAtATime } from "../../runtime/base/waiting.ts";
import type { Status } from "../../runtime/daemon/protocol.ts";
import { watchPaths } from "../../runtime/system/watch-path.ts";
import { type Built, buildProfile } from "./build.ts";
import { tryAsk } from "./daemon/client.ts";
import { chosenProfile, needsBuild } from "./profiles.ts";

/** An editor's save may be several writes. */
const SAVE_MS = 80;

/** What came of a save. `taken`: by the running daemon, with no build. */
export type Saved = { kind: "built"; built: Built } | { kind: "taken" | "failed"; problems: Problem[] };

export interface DevelopOptions {
  profile?: string;
  progress(step: string): void;
  onSaved(saved: Saved): void;
}

/** Resolves after the first build, and goes on until the process ends. */
export async function develop(path: string, { profile: named, progress, onSaved }: DevelopOptions): Promise<void> {
  const root = new Root(path);
  const profile = chosenProfile(root, named);
  // It fails, with a suggestion: there is nothing to watch.
  if (!root.profiles().includes(profile)) loadSettings(root, profile);
  let stopWatching: (() => void) | undefined;
  let sound = false;

  async function apply(files: Root): Promise<Saved> {
    const status =
      sound && !files.problems.some(isError) ? await tryAsk<Status>(path, { command: "refresh" }) : undefined;
    if (status?.profile === profile && !needsBuild(path, status)) return { kind: "taken", problems: status.problems };
    return { kind: "built", built: await buildProfile(path, { profile, start: true, progress }) };
  }

  const rebuild = oneAtATime(async () => {
    await Bun.sleep(SAVE_MS);
    const files = new Root(path);
    tryPlan(files, profile);
    // Before the build, so that a save during it is not missed.
    stopWatching?.();
    stopWatching = watchPaths([...files.consulted], () => void rebuild());
    const saved = await apply(files).catch((thrown: unknown): Saved => {
      if (!(thrown instanceof Failure)) throw thrown;
      return { kind: "failed", problems: thrown.problems };
    });
    sound = saved.kind !== "failed";
    onSaved(saved);
  });
  await rebuild();
}
