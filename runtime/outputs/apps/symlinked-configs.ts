// A config that `setup` has edited may be a symlink, which a style switcher points at one file after another. This adds
// our include to each new file, so that the app keeps following the theme.

import { appPath, resolveFromRoot } from "../../base/paths.ts";
import { collectProblems, type Problem } from "../../base/problem.ts";
import { getOwn } from "../../base/records.ts";
import {
  belongsToAnotherRoot,
  findChange,
  portablePath,
  readChanges,
  resolveWriteTarget,
  withRecordLock,
} from "../../system/changes/record.ts";
import { createPathWatcher } from "../../system/watch-path.ts";
import { skippedApps } from "../../theme/settings/layers.ts";
import type { Include } from "./includes/include.ts";
import type { LinkedConfig } from "./includes/new-link-target.ts";

export class SymlinkedConfigWatcher {
  problems: Problem[] = [];
  /** The files whose edit failed. They may already have an entry in the record of changes. */
  private readonly failed = new Set<string>();
  private readonly watch = createPathWatcher(() => this.follow());

  /** `onEdited` is called after each check, with the apps whose configs were edited. */
  constructor(
    private readonly root: string,
    private readonly outputs: Readonly<Record<string, { path: string; include?: Include }>>,
    private readonly onEdited: (apps: string[]) => void,
  ) {}

  follow(): void {
    const problems: Problem[] = [];
    const edited = collectProblems(problems, () => {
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

  private linked(): LinkedConfig[] {
    return readChanges().flatMap((change): LinkedConfig[] => {
      const { app = "", via, path, output } = change;
      const { include, path: file = "" } = getOwn(this.outputs, app) ?? {};
      const configs = include ? [include.config, ...(include.others ?? [])].map(appPath) : [];
      const isFollowed = configs.includes(via) && portablePath(via) !== portablePath(path) && !output;
      if (!include || !isFollowed || belongsToAnotherRoot(change, this.root)) return [];
      return [{ app, config: via, include, file: resolveFromRoot(this.root, file) }];
    });
  }

  private isNew({ app, config }: LinkedConfig): boolean {
    const place = resolveWriteTarget(config);
    return (this.failed.has(place) || !findChange(place)) && !skippedApps(this.root).includes(app);
  }

  /** Reads the record again, because an undo may have changed it while this waited for the lock. */
  private includeInNew(problems: Problem[]): string[] {
    // Loaded lazily, to keep the TOML parser out of an idle daemon.
    const lazy: typeof import("./includes/new-link-target.ts") = require("./includes/new-link-target.ts");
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
