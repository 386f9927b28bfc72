// Caches the colours of each picture, in memory and in a small file for each.

import { join } from "node:path";
import {
  deleteOldestFiles,
  fileStamp,
  listIfThere,
  readJsonIfThere,
  statIfThere,
  writeAtomically,
} from "../../base/files.ts";
import { evictOldest } from "../../base/object-helpers.ts";
import { stateFile } from "../../base/paths.ts";
import { errorMessage, tryOrUndefined } from "../../base/problem.ts";
import { runPictureJob } from "./picture-process.ts";
import type { PictureColors } from "./read-colors.ts";

const MAX_IN_MEMORY = 64;
const MAX_FILES = 512;
/** Change this when the same picture would give other colours, so that cached ones are not used. */
const READING_VERSION = 3;

export type ColorsLookup = { colors: PictureColors } | { why: string } | { pending: true };
/** Rejects with the reason if the picture cannot be read. */
export type ColorsReader = (path: string, withMaterial: boolean) => Promise<PictureColors>;

export const readColorsInSubprocess: ColorsReader = async (path, withMaterial) =>
  (await runPictureJob({ kind: "read", path, withMaterial })) as PictureColors;

export class PictureColorsCache {
  working?: Promise<void>;
  private readonly folder: string;
  private readonly colors = new Map<string, PictureColors>();
  private readonly failures = new Map<string, string>();

  /** Without `onDone`, the files are read but not written. */
  constructor(
    root: string,
    private readonly onDone?: () => void,
    private readonly reader = readColorsInSubprocess,
  ) {
    this.folder = stateFile(root, "picture-colors");
  }

  /** Material's source colour takes longer to find, so it is read only `withMaterial`. */
  lookUp(path: string, withMaterial = false): ColorsLookup {
    const stat = statIfThere(path);
    if (!stat?.isFile()) return { why: stat ? "it is not a file" : "there is no such file" };
    const key = Bun.hash(`${READING_VERSION} ${fileStamp(stat)}`).toString(36);
    const isEnough = (colors: PictureColors | undefined): colors is PictureColors =>
      colors !== undefined && (!withMaterial || colors.materialSource !== undefined);
    // A command may have read the picture already.
    if (!isEnough(this.colors.get(key))) this.load(key);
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

  private remember(key: string, colors: PictureColors): void {
    this.colors.set(key, colors);
    evictOldest(this.colors, MAX_IN_MEMORY);
  }

  private load(key: string): void {
    const colors = readJsonIfThere<PictureColors>(join(this.folder, `${key}.json`));
    if (colors?.id) this.remember(key, colors);
  }

  private save(key: string, colors: PictureColors): void {
    writeAtomically(join(this.folder, `${key}.json`), JSON.stringify(colors));
    if (listIfThere(this.folder).length > MAX_FILES) deleteOldestFiles(this.folder, MAX_FILES / 2);
  }

  private async read(path: string, key: string, withMaterial: boolean): Promise<void> {
    try {
      const colors = await this.reader(path, withMaterial);
      this.remember(key, colors);
      // If the write fails, the next start reads the picture again.
      if (this.onDone) tryOrUndefined(() => this.save(key, colors));
    } catch (thrown) {
      this.failures.set(key, errorMessage(thrown));
      evictOldest(this.failures, MAX_IN_MEMORY);
    }
  }
}
