// Replaces the running daemon with a new one, and restores the old one if the new one does not start.

import { copyFileSync, linkSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { runProgram } from "../../../codegen/run-program.ts";
import { readIfThere, statIfThere, writeIfChanged } from "../../../runtime/base/files.ts";
import { parseJson } from "../../../runtime/base/object-helpers.ts";
import { daemonBinary, liveConfigFile, stateFile } from "../../../runtime/base/paths.ts";
import { Failure, fail, isWriteError, type Problem } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { startDaemon, stopDaemon, systemdRunsDaemon } from "./start-stop.ts";

function linkOrCopy(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  rmSync(to, { force: true });
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

interface Replacement {
  status?: Status;
  /** The outputs that the new daemon could not write. */
  unwritten: Problem[];
  replaced: boolean;
}

/** `between` runs after the old daemon has stopped and before the new one starts. */
export async function replaceDaemon(
  root: string,
  compiled: string,
  start: boolean,
  between: () => void,
): Promise<Replacement> {
  const [daemon, fresh, old] = [daemonBinary(root), stateFile(root, "daemon.new"), stateFile(root, "daemon.old")];
  const files = (["hyprlang", "lua"] as const)
    .map((language) => liveConfigFile(root, language))
    .map((path) => ({ path, text: readIfThere(path) }));
  const service = systemdRunsDaemon(root);
  const had = statIfThere(daemon) !== undefined;
  let replaced = false;
  try {
    linkOrCopy(compiled, fresh);
    if (had) linkOrCopy(daemon, old);
    // Rename first, so that anything that starts a daemon in between starts the new one.
    renameSync(fresh, daemon);
    try {
      replaced = await stopDaemon(root);
      between();
      const status = start ? await startDaemon(root, service) : undefined;
      const unwritten = status ? status.problems.filter(isWriteError) : await writeOnce(root);
      // Without the files in live/ there is no theme at all.
      const fatal = unwritten.filter(({ file }) => file === "live");
      if (fatal.length > 0) throw new Failure(fatal.map((found) => ({ ...found, hint: undefined })));
      return { status, unwritten, replaced };
    } catch (thrown) {
      await stopDaemon(root).catch(() => false);
      if (had) renameSync(old, daemon);
      else rmSync(daemon, { force: true });
      for (const { path, text } of files) if (text !== undefined) writeIfChanged(path, text);
      if (had && replaced) await startDaemon(root, service).catch(() => undefined);
      throw thrown;
    }
  } finally {
    for (const path of [fresh, old]) if (statIfThere(path)) rmSync(path);
  }
}

/** Returns the outputs that the daemon could not write. */
async function writeOnce(root: string): Promise<Problem[]> {
  const { failure, output } = await runProgram([daemonBinary(root), "--root", root, "--once", "--json"], "/", 120_000);
  const last = output.trim().split("\n").at(-1) ?? "";
  const problems = failure ? parseJson(last) : [];
  if (!Array.isArray(problems))
    fail("daemon-start-failed", `The new daemon could not write its files: ${last || failure}`);
  return problems.map((found: Problem) => ({ ...found, hint: undefined }));
}
