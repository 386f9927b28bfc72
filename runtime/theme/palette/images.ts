// The source colour of an image: from the cache, or from a process of its own, so that neither the time nor the
// memory that decoding takes is the daemon's.

import { readJsonIfThere, statIfThere, writeWhole } from "../../base/files.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { runCommand } from "../../system/commands.ts";

const CACHED = 64;
const TIMEOUT_MS = 60_000;

export type Lookup = { color: string } | { why: string } | { pending: true };

export class Images {
  private readonly colors: Map<string, string>;
  private failure?: { key: string; why: string };
  working?: Promise<void>;

  constructor(
    private readonly cacheFile: string | undefined,
    private readonly onDone: () => void,
  ) {
    const stored = Object.entries((cacheFile && readJsonIfThere<object>(cacheFile)) || {});
    this.colors = new Map(stored.filter(([, color]) => /^#[\da-f]{6}$/.test(color)));
  }

  lookUp(path: string): Lookup {
    const stat = statIfThere(path);
    if (!stat?.isFile()) return { why: "there is no such file" };
    const key = Bun.hash(`${path} ${stat.ino} ${stat.size} ${stat.mtimeMs}`).toString(36);
    const color = this.colors.get(key);
    if (color) return { color };
    if (this.failure?.key === key) return this.failure;
    // One at a time. When it is done the palette asks again, for whichever image is wanted by then.
    this.working ??= this.read(path, key).finally(() => {
      this.working = undefined;
      this.onDone();
    });
    return { pending: true };
  }

  private async read(path: string, key: string): Promise<void> {
    const self = Bun.isStandaloneExecutable ? [`/proc/${process.pid}/exe`] : [process.execPath, Bun.main];
    const env = Bun.isStandaloneExecutable ? {} : { BUN_BE_BUN: "1" };
    const result = await runCommand([...self, "--source-color", path].map(shellQuote).join(" "), TIMEOUT_MS, { env });
    if (result.failure !== undefined) {
      this.failure = { key, why: result.failure.replace(/^exited with \d+: /, "") };
      return;
    }
    this.colors.set(key, result.output.slice(-7));
    for (const old of [...this.colors.keys()].slice(0, -CACHED)) this.colors.delete(old);
    try {
      if (this.cacheFile) writeWhole(this.cacheFile, JSON.stringify(Object.fromEntries(this.colors)));
    } catch {
      // The next start works it out again.
    }
  }
}
