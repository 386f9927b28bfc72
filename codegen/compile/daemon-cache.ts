// The cache of compiled daemons, so that switching back to a theme compiles nothing.

import { accessSync, constants, copyFileSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deleteOldestFiles, readJsonIfThere, statIfThere } from "../../runtime/base/files.ts";
import { cacheHome } from "../../runtime/base/paths.ts";
import { errorCode } from "../../runtime/base/problem.ts";
import type { TypeCheckResult } from "../check/type-check.ts";

/** Each is about 125 MB. On one disk, the running one shares its space with live/daemon. */
export const MAX_CACHED_DAEMONS = 4;

export interface CachedDaemon extends TypeCheckResult {
  daemon: string;
}

function stamp(daemon: string): string | undefined {
  const stat = statIfThere(daemon);
  return stat && `${stat.size} ${stat.mtimeMs}`;
}

export class DaemonCache {
  private readonly folder: string;

  constructor(root: string) {
    const [shared, own] = [join(cacheHome(), "hypricer/daemons"), join(root, "generated/cache")];
    try {
      mkdirSync(shared, { recursive: true });
      accessSync(shared, constants.W_OK);
      this.folder = shared;
    } catch {
      this.folder = own;
    }
    // Copies in the root are no longer needed, and are large.
    if (this.folder !== own) rmSync(own, { recursive: true, force: true });
  }

  /** Ignores a binary that has changed: live/daemon is a hard link to it, and may have been stripped. */
  find(key: string): CachedDaemon | undefined {
    const entry = join(this.folder, key);
    const daemon = join(entry, "daemon");
    const about = readJsonIfThere<TypeCheckResult & { stamp: string }>(join(entry, "about.json"));
    if (!about || about.stamp !== stamp(daemon)) return undefined;
    utimesSync(entry, new Date(), new Date());
    return { ...about, daemon };
  }

  keep(key: string, compiled: string, checked: TypeCheckResult): CachedDaemon {
    const entry = join(this.folder, key);
    const daemon = join(entry, "daemon");
    rmSync(entry, { recursive: true, force: true });
    deleteOldestFiles(this.folder, MAX_CACHED_DAEMONS - 1);
    mkdirSync(entry, { recursive: true });
    try {
      renameSync(compiled, daemon);
    } catch (thrown) {
      if (errorCode(thrown) !== "EXDEV") throw thrown;
      copyFileSync(compiled, daemon);
    }
    writeFileSync(join(entry, "about.json"), JSON.stringify({ ...checked, stamp: stamp(daemon) }));
    return { ...checked, daemon };
  }
}
