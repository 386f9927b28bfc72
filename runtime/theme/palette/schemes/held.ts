// The built-in schemes that a daemon holds: those of its build, and the last few that it has read from the catalog.

import { readIfThere, statIfThere, writeWhole } from "../../../base/files.ts";
import { keepNewest } from "../../../base/records.ts";
import { catalogLine, type Entry, lookUp, namesIn } from "./catalog.ts";

const REMEMBERED = 8;

export class HeldSchemes {
  private readonly recent = new Map<string, Entry>();

  /** `built` is a catalog, and `file` holds the whole one. */
  constructor(
    private readonly built: string,
    readonly file: string,
  ) {}

  builtIn = (name: string): Entry | undefined => {
    const held = lookUp(this.built, name) ?? this.recent.get(name);
    const entry = held ?? lookUp(readIfThere(this.file) ?? "", name);
    if (!entry) return undefined;
    this.recent.delete(name);
    this.recent.set(name, entry);
    keepNewest(this.recent, REMEMBERED);
    return entry;
  };

  builtInNames = (): string[] => namesIn(this.built + (readIfThere(this.file) ?? ""));

  /** If live/ has been deleted, the next start still finds the scheme that is showing. */
  restore(): void {
    if (this.recent.size === 0 || statIfThere(this.file)) return;
    writeWhole(this.file, [...this.recent].map(([name, entry]) => catalogLine(name, entry)).join(""));
  }
}
