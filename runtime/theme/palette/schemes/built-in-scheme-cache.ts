// The built-in schemes that a daemon keeps in memory: those from its build, and the last few that it has used.

import { readIfThere, statIfThere, writeAtomically } from "../../../base/files.ts";
import { evictOldest } from "../../../base/object-helpers.ts";
import { type CatalogEntry, catalogNames, findInCatalog, formatCatalogLine } from "./built-in-catalog-format.ts";

const CACHE_SIZE = 8;

export class BuiltInSchemeCache {
  private readonly recent = new Map<string, CatalogEntry>();

  /** `built` is a catalog of the build's schemes, and `file` is the path of the full catalog. */
  constructor(
    private readonly built: string,
    readonly file: string,
  ) {}

  builtIn = (name: string): CatalogEntry | undefined => {
    const cached = findInCatalog(this.built, name) ?? this.recent.get(name);
    const entry = cached ?? findInCatalog(readIfThere(this.file) ?? "", name);
    if (!entry) return undefined;
    this.recent.delete(name);
    this.recent.set(name, entry);
    evictOldest(this.recent, CACHE_SIZE);
    return entry;
  };

  builtInNames = (): string[] => catalogNames(this.built + (readIfThere(this.file) ?? ""));

  /** Recreates the catalog file if live/ was deleted, so that the next start still finds the current scheme. */
  restore(): void {
    if (this.recent.size === 0 || statIfThere(this.file)) return;
    writeAtomically(this.file, [...this.recent].map(([name, entry]) => formatCatalogLine(name, entry)).join(""));
  }
}
