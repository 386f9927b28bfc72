import { fileStamp, statIfThere } from "../base/files.ts";
import { tryOrUndefined } from "../base/problem.ts";
import { findProgram } from "./find-program.ts";

const TIMEOUT_MS = 30_000;
const versions = new Map<string, string | undefined>();

/** Runs the program once for each build of it. Returns undefined if it is not installed, or prints no version. */
export function programVersion(names: string | readonly string[] | undefined, flag = "--version"): string | undefined {
  const path = findProgram(names);
  const stat = path && statIfThere(path);
  if (!stat) return undefined;
  return versions.getOrInsertComputed(`${path} ${fileStamp(stat)}`, () => {
    const output = tryOrUndefined(() => Bun.spawnSync([path, flag], { timeout: TIMEOUT_MS }).stdout.toString());
    return /\d+\.\d+\.\d+/.exec(output ?? "")?.[0];
  });
}

export function isProgramOlderThan(name: string, version: string): boolean {
  return Bun.semver.order(programVersion(name) ?? version, version) < 0;
}
