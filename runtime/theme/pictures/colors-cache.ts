// Caches the colours of each picture, in memory and in a file.

import { fileStamp, readJsonIfThere, statIfThere, writeAtomically } from "../../base/files.ts";
import { evictOldest } from "../../base/object-helpers.ts";
import { stateFile } from "../../base/paths.ts";
import { errorMessage, tryOrUndefined } from "../../base/problem.ts";
import { runPictureJob } from "./picture-process.ts";
import type { PictureColors } from "./read-colors.ts";

const MAX_CACHED = 256;
const FAILURES_KEPT = 64;
/** Change this when the same picture would give other colours, so that cached ones are not used. */
const READING_VERSION = 1;

export type ColorsLookup = { colors: PictureColors } | { why: string } | { pending: true };
/** Rejects with the reason if the picture cannot be read. */
export type ColorsReader = (path: string, withMaterial: boolean) => Promise<PictureColors>;

export const readColorsInSubprocess: ColorsReader = async (path, withMaterial) =>
  (await runPictureJob({ kind: "read", path, withMaterial })) as PictureColors;

export class PictureColorsCache {
  working?: Promise<void>;
  private readonly file: string;
  private readonly colors = new Map<string, PictureColors>();
  private readonly failures = new Map<string, string>();

  /** Without `onDone`, the cache file is read but not written. */
  constructor(
    root: string,
    private readonly onDone?: () => void,
    private readonly reader = readColorsInSubprocess,
  ) {
    this.file = stateFile(root, "images.json");
  }

  /** Material's source colour takes longer to find, so it is read only `withMaterial`. */
  lookUp(path: string, withMaterial = false): ColorsLookup {
    const stat = statIfThere(path);
    if (!stat?.isFile()) return { why: stat ? "it is not a file" : "there is no such file" };
    const key = Bun.hash(`${READING_VERSION} ${fileStamp(stat)}`).toString(36);
    const isEnough = (colors: PictureColors | undefined): colors is PictureColors =>
      colors !== undefined && (!withMaterial || colors.materialSource !== undefined);
    // A command may have added the picture to the cache file.
    if (!isEnough(this.colors.get(key))) this.load();
    const [colors, why] = [this.colors.get(key), this.failures.get(key)];
    if (isEnough(colors)) return { colors };
    if (why) return { why };
    // Read one picture at a time. Afterwards, the palette asks again for the picture that it needs by then.
    this.working ??= this.read(path, key, withMaterial).finally(() => {
      this.working = undefined;
      this.onDone?.();
    });
    return { pending: true };
  }

  /** Returns the reason why the picture cannot be read, or undefined if it can. */
  async readError(path: string, withMaterial = false): Promise<string | undefined> {
    let found = this.lookUp(path, withMaterial);
    for (; "pending" in found; found = this.lookUp(path, withMaterial)) await this.working;
    return "why" in found ? found.why : undefined;
  }

  private load(): void {
    for (const [key, colors] of Object.entries<PictureColors | null>(readJsonIfThere(this.file) ?? {}))
      if (colors?.id) this.colors.set(key, { ...this.colors.get(key), ...colors });
  }

  private async read(path: string, key: string, withMaterial: boolean): Promise<void> {
    try {
      this.colors.set(key, await this.reader(path, withMaterial));
    } catch (thrown) {
      this.failures.set(key, errorMessage(thrown));
      evictOldest(this.failures, FAILURES_KEPT);
      return;
    }
    evictOldest(this.colors, MAX_CACHED);
    // If the write fails, the next start reads the picture again.
    if (this.onDone) tryOrUndefined(() => writeAtomically(this.file, JSON.stringify(Object.fromEntries(this.colors))));
  }
}
