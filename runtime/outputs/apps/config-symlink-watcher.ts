// A config that `setup` has edited may be a symlink, which a style switcher points at one file after another. This adds
// our include to each new file, so that the app keeps following the theme.

import { getOwn } from "../../base/object-helpers.ts";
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
      const { include, path: file = "" } = getOwn(this.outputs, app) ?? {};
      const configs = include ? [include.config, ...(include.others ?? [])].map(resolveAppPath) : [];
      const isFollowed = configs.includes(via) && pathWithTilde(via) !== pathWithTilde(path) && !output;
      if (!include || !isFollowed || belongsToAnotherRoot(change, this.root)) return [];
      return [{ app, config: via, include, file: resolveFromRoot(this.root, file) }];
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
    return [...new Map(this.linked().map((each) => [each.config, each])).values()].flatMap((linked) => {
      const result = this.isNew(linked) && lazy.includeInNewTarget(this.root, linked);
      this.failed.delete(resolveWriteTarget(linked.config));
      if (typeof result === "object") {
        problems.push(result);
        this.failed.add(resolveWriteTarget(linked.config));
      }
      return result === true ? linked.app : [];
    });
  }
}
