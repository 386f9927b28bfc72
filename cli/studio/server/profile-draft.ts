// A profile with changes that are not stored yet. A draft never writes files.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { getNested, getOwn, type Table } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, fail, type Problem } from "../../../runtime/base/problem.ts";
import { parseParamValue } from "../../../runtime/settings/params.ts";
import { readStoredSettings } from "../../../runtime/settings/runtime-toml.ts";
import {
  applySettingChanges,
  diffSettings,
  isPaletteOriginChange,
  type SettingChange,
} from "../../../runtime/settings/stored-changes.ts";
import { loadPlanWithStored, validateStoredSettings } from "../../actions/settings/store-setting.ts";
import { storedSettingsAfterSwitch } from "../../actions/switching/use-profile.ts";

/** Returns the key of the changes that are discarded together: one scene, the palette's source, or one setting. */
export function discardGroupKey(change: SettingChange): string {
  return isPaletteOriginChange(change) ? "colours" : change.path.slice(0, 2).join(".");
}

/** Everything that defines a draft, apart from the files on disk. */
export interface DraftEdits {
  profile: string;
  changes: readonly SettingChange[];
  /** The pending changes of other profiles. They come back when the user returns to that profile. */
  setAside: Readonly<Record<string, readonly SettingChange[]>>;
}

export class ProfileDraft {
  private constructor(
    readonly root: string,
    readonly profile: string,
    /** The profile's table in runtime.toml, as it is or as it will be after switching to the profile. */
    readonly stored: Table,
    /** `stored` with the pending changes applied. */
    readonly table: Table,
    private readonly files: Root,
    /** Undefined if the files cannot be loaded at all. It does not reflect the params in `table`. */
    readonly plan: Plan | undefined,
    private readonly setAside: DraftEdits["setAside"],
  ) {}

  /** Makes a draft from the files as they are now. */
  static load(
    root: string,
    { profile, changes = [], setAside = {} }: Partial<DraftEdits> & { profile: string },
  ): ProfileDraft {
    const files = new Root(root);
    const stored = catchProblems(files.problems, () => storedSettingsAfterSwitch(root, profile)) ?? {};
    const table = applySettingChanges(stored, changes);
    // With no changes, load runtime.toml itself, so that a mistake in it is reported with its line.
    const onDisk = catchProblems([], () => readStoredSettings(root, profile));
    const plan = Bun.deepEquals(table, onDisk)
      ? tryLoadPlan(files, profile)
      : loadPlanWithStored(files, profile, table);
    return new ProfileDraft(root, profile, stored, table, files, plan, setAside);
  }

  get changes(): SettingChange[] {
    return diffSettings(this.stored, this.table);
  }

  get edits(): DraftEdits {
    return { profile: this.profile, changes: this.changes, setAside: this.setAside };
  }

  get problems(): Problem[] {
    return this.files.problems;
  }

  /** The files that were read, which must be watched for edits. */
  get consulted(): string[] {
    return [...this.files.consulted];
  }

  get validPlan(): Plan {
    return (
      this.plan ?? fail("invalid-profile", `The profile ${this.profile} cannot be loaded.`, "Fix its files first.")
    );
  }

  /** Returns a draft with this table. Throws the same errors as `config set` for an invalid value. */
  withTable(table: Table): ProfileDraft {
    const { root, profile, stored, validPlan: plan } = this;
    const changes = diffSettings(this.table, table);
    const params = changes
      .filter(({ path, value }) => path[0] === "params" && value !== undefined)
      .map(({ path: [, name = ""], value }): SettingChange => {
        const spec = getOwn(plan.data.params, name) ?? fail("unknown-param", `The theme has no param "${name}".`);
        return { path: ["params", name], value: parseParamValue(name, spec, value) };
      });
    // Build the table exactly as applying would store it, including the order of the scenes.
    const accepted = applySettingChanges(stored, diffSettings(stored, applySettingChanges(table, params)));
    const paths = changes.map(({ path }) => path).filter(([section]) => section !== "params");
    const next = paths.length > 0 ? validateStoredSettings(plan, accepted, paths).plan : plan;
    return new ProfileDraft(root, profile, stored, accepted, next?.root ?? this.files, next, this.setAside);
  }

  /** Pending colours, wallpaper and new scenes move to the new profile. Other changes are set aside. */
  switchedTo(profile: string): ProfileDraft {
    if (profile === this.profile) return this;
    let next = ProfileDraft.load(this.root, { profile, changes: getOwn(this.setAside, profile) });
    const leftBehind: SettingChange[] = [];
    for (const group of Map.groupBy(this.changes, discardGroupKey).values()) {
      const table = this.carryOver(group, next);
      const moved = table && !Bun.deepEquals(table, next.table) && catchProblems([], () => next.withTable(table));
      if (moved) next = moved;
      // Only part of the list of scenes may have moved, so the list is kept here too.
      if (!moved || group[0]?.path[0] === "scenes") leftBehind.push(...group);
    }
    const setAside = { ...this.setAside, [this.profile]: leftBehind, [profile]: [] };
    return new ProfileDraft(this.root, profile, next.stored, next.table, next.files, next.plan, setAside);
  }

  /** Returns `other`'s table with a group of our changes. Resets are skipped, so `other` never loses a setting. */
  private carryOver(group: SettingChange[], other: ProfileDraft): Table | undefined {
    const [section = "", name = ""] = group[0]?.path ?? [];
    const given = group.filter(({ value }) => value !== undefined);
    if (section === "palette" || section === "wallpaper") return applySettingChanges(other.table, given);
    const isNew = (scene: string): boolean => !this.hadScene(scene) && !other.hadScene(scene);
    if (section === "scene") return isNew(name) ? applySettingChanges(other.table, given) : undefined;
    const added = section === "scenes" ? enabledBuiltInScenes(this.table).filter(isNew) : [];
    const all = [...new Set([...enabledBuiltInScenes(other.table), ...added])];
    return added.length > 0 ? applySettingChanges(other.table, [{ path: ["scenes"], value: all }]) : undefined;
  }

  /** Returns true if the profile had the scene before any pending change. */
  private hadScene(name: string): boolean {
    const fileLayers = (this.plan?.settings.layers ?? []).filter((layer) => !layer.stored);
    const tables = [this.stored, ...fileLayers.map((layer) => layer.table)];
    return tables.some(
      (table) => getNested(table, ["scene", name]) !== undefined || enabledBuiltInScenes(table).includes(name),
    );
  }
}

/** Returns the built-in scenes that the table's `scenes` key lists. */
export function enabledBuiltInScenes(table: Table): string[] {
  return [table.scenes ?? []].flat().map(String);
}

export function enablesBuiltInScene({ settings }: Plan, name: string): boolean {
  return settings.layers.some(({ table }) => enabledBuiltInScenes(table).includes(name));
}
