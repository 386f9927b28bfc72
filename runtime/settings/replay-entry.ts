// Undoes or redoes what one entry of the history stored.

import { type HistoryEntry, type SlideshowStep, storedFromText } from "./history.ts";
import { SlideshowPositions } from "./slideshow-positions.ts";
import { diffStored, replayChanges, type SettingChange } from "./stored-changes.ts";
import { prepareWrite, type TextPatch } from "./write-runtime-toml.ts";

export type Direction = "undo" | "redo";

export interface Replayed {
  /** The entry, ready for the other direction. */
  entry: HistoryEntry;
  changes: SettingChange[];
  /** The keys that were left alone, because something else has changed them since. */
  keptKeys: string[];
}

export function setSlideshow(root: string, steps: readonly SlideshowStep[], end: "from" | "to"): void {
  for (const { monitor, folder, [end]: name } of steps)
    new SlideshowPositions(root).set(monitor, folder, name === undefined ? undefined : { name, at: Date.now() });
}

/** The caller must hold the lock of runtime.toml. */
export function replayEntry(root: string, entry: HistoryEntry, direction: Direction): Replayed {
  const [before, after] = [storedFromText(entry.before), storedFromText(entry.after)];
  const [from, to] = direction === "undo" ? [after, before] : [before, after];
  const patch = entry.patch as TextPatch | undefined;
  const prepared = prepareWrite(root, entry.profile, (now) => replayChanges(from, to, now), patch);
  prepared.write();
  setSlideshow(root, entry.slideshow ?? [], direction === "undo" ? "from" : "to");
  const changes = diffStored(prepared.before, prepared.after);
  const made = new Set(changes.map(({ path }) => path.join(".")));
  const keys = diffStored(from, to).map(({ path }) => path.join("."));
  return {
    entry: { ...entry, patch: prepared.undoPatch, trial: undefined },
    changes,
    keptKeys: keys.filter((key) => !made.has(key)),
  };
}
