// A config that `setup` has edited may be a symlink, which a style switcher points at one file after another. This adds
// our include to each new file, so that the app keeps following the theme.

import { resolveAppPath, resolveFromRoot } from "../../base/paths.ts";
import { catchProblems, type Problem } from "../../base/problem.ts";
import { skippedApps } from "../../settings/runtime-toml.ts";
import {
  belongsToAnotherRoot,
  findChangeEntry,
  pathWithTilde,
  readChangeEntries,
  resolveWriteTarget,
  withRecordLock,
} from "../../system/changes/changed-files-record.ts";
import { createPathWatcher } from "../../system/watch-path.ts";
import type { SymlinkedAppConfig } from "./includes/add-to-new-symlink-target.ts";
import type { IncludeSpec } from "./includes/include-target.ts";

export class SymlinkedConfigWatcher {
  problems: Problem[] = [];
  /** The files whose edit failed. They may already have an entry in the record of changes. */
  private readonly failed = new Set<string>();
  private readonly watch = createPathWatcher(() => this.follow());

  /** `onEdited` is called after each check, with the apps whose configs were edited. */
  constructor(
    private readonly root: string,
    private readonly outputs: Readonly<Record<string, { path: string; include?: IncludeSpec }>>,
    private readonly onEdited: (apps: string[]) => void,
  ) {}

  follow(): void {
    const problems: Problem[] = [];
    const edited = catchProblems(problems, () => {
      const linked = this.linked();
      this.watch([...new Set(linked.map(({ config }) => config))]);
      return linked.some((each) => this.isNew(each)) ? withRecordLock(() => this.includeInNew(problems)) : [];
    });
    this.problems = problems;
    this.onEdited(edited ?? []);
  }

  stop(): void {
    this.watch([]);
  }

  private linked(): SymlinkedAppConfig[] {
    return readChangeEntries().flatMap((change): SymlinkedAppConfig[] => {
      const { app = "", via, path, output } = change;
      if (output || pathWithTilde(via) === pathWithTilde(path) || belongsToAnotherRoot(change, this.root)) return [];
      return Object.entries(this.outputs).flatMap(([name, { include, path: file }]) => {
        if (!include || (name !== app && !include.shared)) return [];
        if (![include.config, ...(include.others ?? [])].map(resolveAppPath).includes(via)) return [];
        const sharedFile = name === app ? undefined : path;
        return { app: name, config: via, include, file: resolveFromRoot(this.root, file), sharedFile };
      });
    });
  }

  private isNew({ app, config }: SymlinkedAppConfig): boolean {
    const place = resolveWriteTarget(config);
    return (this.failed.has(place) || !findChangeEntry(place)) && !skippedApps(this.root).includes(app);
  }

  /** Reads the record again, because an undo may have changed it while this waited for the lock. */
  private includeInNew(problems: Problem[]): string[] {
    // Loaded lazily, to keep the TOML parser out of an idle daemon.
    const lazy: typeof import("./includes/add-to-new-symlink-target.ts") = require("./includes/add-to-new-symlink-target.ts");
    const due = this.linked().filter((each) => this.isNew(each) && lazy.wasIncluded(each));
    for (const { config } of due) this.failed.delete(resolveWriteTarget(config));
    return [...new Map(due.map((each) => [`${each.app} ${each.config}`, each])).values()].flatMap((linked) => {
      const result = lazy.includeInNewTarget(this.root, linked);
      if (typeof result === "object") {
        problems.push(result);
        this.failed.add(resolveWriteTarget(linked.config));
      }
      return result === true ? linked.app : [];
    });
  }
}
