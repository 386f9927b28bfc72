// A profile with changes that are not stored yet. It writes nothing.

import { tryPlan } from "../../../codegen/load/load.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { collect, fail, type Problem } from "../../../runtime/base/problem.ts";
import { merge, own, type Table } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { acceptParam } from "../../../runtime/theme/settings/params.ts";
import { type Change, differences, withChanges } from "../../actions/settings/changes.ts";
import { planWith, tryStored } from "../../actions/settings/stored.ts";
import { storedFor } from "../../actions/settings/stored-file.ts";
import { broughtWallpaper } from "../../actions/switching/use.ts";

/** What is taken back as one: a scene, the origin of the palette, or else a key. */
export function groupOf({ path }: Change): string {
  if (/^palette\.(?:scheme|image|source)$/.test(path.slice(0, 2).join("."))) return "colours";
  return path.slice(0, 2).join(".");
}

export class Draft {
  private constructor(
    readonly root: string,
    readonly profile: string,
    /** What runtime.toml has for it, or will have once it is switched to. */
    readonly stored: Table,
    /** That, with the changes. */
    readonly table: Table,
    private readonly files: Root,
    /** Nothing where the files cannot be read at all. Its params are not those of `table`. */
    readonly plan: Plan | undefined,
  ) {}

  /** From the files as they are now. */
  static load(root: string, profile: string, changes: readonly Change[] = []): Draft {
    const files = new Root(root);
    const current = builtProfile(root);
    const brought =
      current && current !== profile ? collect([], () => broughtWallpaper(root, current, profile)) : undefined;
    const stored = merge(brought ?? {}, collect(files.problems, () => storedFor(root, profile)) ?? {});
    const table = withChanges(stored, changes);
    // A mistake in runtime.toml then has its line.
    const plan = brought || changes.length > 0 ? planWith(files, profile, table) : tryPlan(files, profile);
    return new Draft(root, profile, stored, table, files, plan);
  }

  get changes(): Change[] {
    return differences(this.stored, this.table);
  }

  get problems(): Problem[] {
    return this.files.problems;
  }

  /** The files whose edits matter. */
  get consulted(): string[] {
    return [...this.files.consulted];
  }

  get soundPlan(): Plan {
    return this.plan ?? fail(`The profile ${this.profile} cannot be read.`, "Mend its files first.");
  }

  /** Throws what `config set` would, and then nothing has changed. */
  becoming(table: Table): Draft {
    const { root, profile, stored, soundPlan: plan } = this;
    const changes = differences(this.table, table);
    const params = changes
      .filter(({ path, value }) => path[0] === "params" && value !== undefined)
      .map(({ path: [, name = ""], value }): Change => {
        const spec = own(plan.data.params, name) ?? fail(`The theme has no param "${name}".`);
        return { path: ["params", name], value: acceptParam(name, spec, value) };
      });
    const accepted = withChanges(table, params);
    const paths = changes.map(({ path }) => path).filter(([section]) => section !== "params");
    const next = paths.length > 0 ? tryStored(plan, accepted, paths).plan : plan;
    return new Draft(root, profile, stored, accepted, next?.root ?? this.files, next);
  }

  /** Another profile, with those of the changes that it can take: a scheme that was tried stays on trial. */
  under(profile: string): Draft {
    let draft = Draft.load(this.root, profile);
    for (const group of Map.groupBy(this.changes, groupOf).values())
      draft = collect([], () => draft.becoming(withChanges(draft.table, group))) ?? draft;
    return draft;
  }
}
