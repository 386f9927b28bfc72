// A profile with changes that are not stored yet. It writes nothing.

import { tryPlan } from "../../../codegen/load/load.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { Root } from "../../../codegen/load/root.ts";
import { collect, fail, type Problem } from "../../../runtime/base/problem.ts";
import { dig, own, type Table } from "../../../runtime/base/records.ts";
import { acceptParam } from "../../../runtime/theme/settings/params.ts";
import { type Change, differences, isOfOrigin, withChanges } from "../../actions/settings/changes.ts";
import { planWith, tryStored } from "../../actions/settings/stored.ts";
import { storedFor } from "../../actions/settings/stored-file.ts";
import { storedOnSwitching } from "../../actions/switching/use.ts";

/** What is taken back as one: a scene, the origin of the palette, or else a key. */
export function groupOf(change: Change): string {
  return isOfOrigin(change) ? "colours" : change.path.slice(0, 2).join(".");
}

/** All that makes a draft, but for the files. */
export interface Wishes {
  profile: string;
  changes: readonly Change[];
  /** By profile, the changes that wait for it to be looked at again. */
  aside: Readonly<Record<string, readonly Change[]>>;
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
    private readonly aside: Wishes["aside"],
  ) {}

  /** From the files as they are now. */
  static load(root: string, { profile, changes = [], aside = {} }: Partial<Wishes> & { profile: string }): Draft {
    const files = new Root(root);
    const stored = collect(files.problems, () => storedOnSwitching(root, profile)) ?? {};
    const table = withChanges(stored, changes);
    // A mistake in runtime.toml then has its line.
    const isAsStored = Bun.deepEquals(
      table,
      collect([], () => storedFor(root, profile)),
    );
    const plan = isAsStored ? tryPlan(files, profile) : planWith(files, profile, table);
    return new Draft(root, profile, stored, table, files, plan, aside);
  }

  get changes(): Change[] {
    return differences(this.stored, this.table);
  }

  get wishes(): Wishes {
    return { profile: this.profile, changes: this.changes, aside: this.aside };
  }

  get problems(): Problem[] {
    return this.files.problems;
  }

  /** The files whose edits matter. */
  get consulted(): string[] {
    return [...this.files.consulted];
  }

  get soundPlan(): Plan {
    return this.plan ?? fail("TODO", `The profile ${this.profile} cannot be read.`, "Mend its files first.");
  }

  /** Throws what `config set` would, and then nothing has changed. */
  becoming(table: Table): Draft {
    const { root, profile, stored, soundPlan: plan } = this;
    const changes = differences(this.table, table);
    const params = changes
      .filter(({ path, value }) => path[0] === "params" && value !== undefined)
      .map(({ path: [, name = ""], value }): Change => {
        const spec = own(plan.data.params, name) ?? fail("TODO", `The theme has no param "${name}".`);
        return { path: ["params", name], value: acceptParam(name, spec, value) };
      });
    // As an apply would store it, to the order of the scenes.
    const accepted = withChanges(stored, differences(stored, withChanges(table, params)));
    const paths = changes.map(({ path }) => path).filter(([section]) => section !== "params");
    const next = paths.length > 0 ? tryStored(plan, accepted, paths).plan : plan;
    return new Draft(root, profile, stored, accepted, next?.root ?? this.files, next, this.aside);
  }

  /** Another profile. A look or a new scene that is being tried goes along, and the other changes wait for a return. */
  under(profile: string): Draft {
    if (profile === this.profile) return this;
    let next = Draft.load(this.root, { profile, changes: own(this.aside, profile) });
    const waiting: Change[] = [];
    for (const group of Map.groupBy(this.changes, groupOf).values()) {
      const table = this.carried(group, next);
      const moved = table && !Bun.deepEquals(table, next.table) && collect([], () => next.becoming(table));
      if (moved) next = moved;
      // Of a list, only a part may have gone along.
      if (!moved || group[0]?.path[0] === "scenes") waiting.push(...group);
    }
    const aside = { ...this.aside, [this.profile]: waiting, [profile]: [] };
    return new Draft(this.root, profile, next.stored, next.table, next.files, next.plan, aside);
  }

  /** What `other` would store with a group of our changes. It is never made to lose a setting of its own by a reset. */
  private carried(group: Change[], other: Draft): Table | undefined {
    const [section = "", name = ""] = group[0]?.path ?? [];
    const given = group.filter(({ value }) => value !== undefined);
    if (section === "palette" || section === "wallpaper") return withChanges(other.table, given);
    const isNew = (scene: string): boolean => !this.hadScene(scene) && !other.hadScene(scene);
    if (section === "scene") return isNew(name) ? withChanges(other.table, given) : undefined;
    const added = section === "scenes" ? readyIn(this.table).filter(isNew) : [];
    const all = [...new Set([...readyIn(other.table), ...added])];
    return added.length > 0 ? withChanges(other.table, [{ path: ["scenes"], value: all }]) : undefined;
  }

  /** Before any change. */
  private hadScene(name: string): boolean {
    const tables = [
      this.stored,
      ...(this.plan?.settings.layers ?? []).flatMap((layer) => (layer.stored ? [] : [layer.table])),
    ];
    return tables.some((table) => dig(table, ["scene", name]) !== undefined || readyIn(table).includes(name));
  }
}

/** The ready scenes that it lists. */
export function readyIn(table: Table): string[] {
  return [table.scenes ?? []].flat().map(String);
}

export function listsScene({ settings }: Plan, name: string): boolean {
  return settings.layers.some(({ table }) => readyIn(table).includes(name));
}
