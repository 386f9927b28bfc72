// The built-in schemes that a daemon keeps in memory: those from its build, and the last few that it has used.

import { readIfThere, statIfThere, writeWhole } from "../../../base/files.ts";
import { keepNewest } from "../../../base/records.ts";
import { catalogLine, type Entry, lookUp, namesIn } from "./catalog.ts";

const CACHE_SIZE = 8;

export class HeldSchemes {
  private readonly recent = new Map<string, Entry>();

  /** `built` is a catalog of the build's schemes, and `file` is the path of the full catalog. */
  constructor(
    private readonly built: string,
    readonly file: string,
  ) {}

  builtIn = (name: string): Entry | undefined => {
    const cached = lookUp(this.built, name) ?? this.recent.get(name);
    const entry = cached ?? lookUp(readIfThere(this.file) ?? "", name);
    if (!entry) return undefined;
    this.recent.delete(name);
    this.recent.set(name, entry);
    keepNewest(this.recent, CACHE_SIZE);
    return entry;
  };

  builtInNames = (): string[] => namesIn(this.built + (readIfThere(this.file) ?? ""));

  /** Recreates the catalog file if live/ was deleted, so that the next start still finds the current scheme. */
  restore(): void {
    if (this.recent.size === 0 || statIfThere(this.file)) return;
    writeWhole(this.file, [...this.recent].map(([name, entry]) => catalogLine(name, entry)).join(""));
  }
}
