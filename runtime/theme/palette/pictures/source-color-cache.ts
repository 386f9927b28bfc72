// Caches each picture's source colour. A separate process decodes pictures, to save the daemon's time and memory.

import { fileStamp, readJsonIfThere, statIfThere, writeAtomically } from "../../../base/files.ts";
import { evictOldest } from "../../../base/object-helpers.ts";
import { stateFile } from "../../../base/paths.ts";
import { errorMessage, tryOrUndefined } from "../../../base/problem.ts";
import { runSelfInChildProcess } from "../../../system/run-self.ts";
import { GREY_PICTURE_RESULT } from "./downscale.ts";

const MAX_CACHED = 256;
const FAILURES_KEPT = 64;
const TIMEOUT_MS = 60_000;
const VALID_RESULT = /^(?:#[\da-f]{6}|grey)$/;

export type SourceColorLookup = { color: string | undefined } | { why: string } | { pending: true };

/** Rejects with the reason if the picture cannot be read. */
export async function sourceColorInSubprocess(path: string): Promise<string> {
  const result = await runSelfInChildProcess(["--source-color", path], TIMEOUT_MS);
  if (result.failure !== undefined) throw new Error(result.failure.replace(/^exited with 1: /, ""));
  const answer = result.output.split("\n").at(-1) ?? "";
  if (!VALID_RESULT.test(answer)) throw new Error("its decoder returned no colour");
  return answer;
}

export class SourceColorCache {
  working?: Promise<void>;
  private readonly file: string;
  private readonly colors = new Map<string, string>();
  private readonly failures = new Map<string, string>();

  /** Without `onDone`, the cache file is read but not written. */
  constructor(
    root: string,
    private readonly onDone?: () => void,
    private readonly colorOf: (path: string) => Promise<string> = sourceColorInSubprocess,
  ) {
    this.file = stateFile(root, "images.json");
  }

  lookUp(path: string): SourceColorLookup {
    const stat = statIfThere(path);
    if (!stat?.isFile()) return { why: stat ? "it is not a file" : "there is no such file" };
    const key = Bun.hash(fileStamp(stat)).toString(36);
    const why = this.failures.get(key);
    if (why) return { why };
    // A command may have added the picture to the cache file.
    if (!this.colors.has(key)) this.load();
    const color = this.colors.get(key);
    if (color) return { color: color === GREY_PICTURE_RESULT ? undefined : color };
    // Read one picture at a time. Afterwards, the palette asks again for the picture that it needs by then.
    this.working ??= this.read(path, key).finally(() => {
      this.working = undefined;
      this.onDone?.();
    });
    return { pending: true };
  }

  /** Returns the reason why the picture cannot be read, or undefined if it can. */
  async readError(path: string): Promise<string | undefined> {
    let found = this.lookUp(path);
    for (; "pending" in found; found = this.lookUp(path)) await this.working;
    return "why" in found ? found.why : undefined;
  }

  private load(): void {
    for (const [key, color] of Object.entries(readJsonIfThere<object>(this.file) ?? {}))
      if (VALID_RESULT.test(color)) this.colors.set(key, color);
  }

  private async read(path: string, key: string): Promise<void> {
    let answer: string;
    try {
      answer = await this.colorOf(path);
    } catch (thrown) {
      this.failures.set(key, errorMessage(thrown));
      evictOldest(this.failures, FAILURES_KEPT);
      return;
    }
    this.colors.set(key, answer);
    evictOldest(this.colors, MAX_CACHED);
    // If the write fails, the next start computes the colour again.
    if (this.onDone) tryOrUndefined(() => writeAtomically(this.file, JSON.stringify(Object.fromEntries(this.colors))));
  }
}
