// A profile with changes that are not stored yet. A draft never writes files.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { getOwn, type Table } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, fail, type Problem } from "../../../runtime/base/problem.ts";
import type { ParamToTry } from "../../../runtime/daemon/try-params.ts";
import { isStored, type Layer, type ResolvedSettings, resolveSettings } from "../../../runtime/settings/layers.ts";
import { parseParamValue } from "../../../runtime/settings/params.ts";
import { readStored, storedLayers } from "../../../runtime/settings/runtime-toml.ts";
import {
  applyChanges,
  diffStored,
  isPaletteSource,
  type KeyChange,
  NOTHING_STORED,
  type SettingChange,
  type Stored,
} from "../../../runtime/settings/stored-changes.ts";
import { checkAgainstPlan, loadPlanWithStored, paramNameOf } from "../../actions/settings/check-with-compiler.ts";
import { inheritedWallpaper } from "../../actions/switching/use-profile.ts";
import { changesFor, editableTable } from "./choose-scope.ts";

/** Returns the key of the changes that are discarded together: one scene, the palette's source, or one setting. */
export function discardGroupKey({ scope, path }: SettingChange): string {
  if (scope === "holds") return `hold.${path[0]}`;
  return isPaletteSource(path) ? "colours" : path.slice(0, 2).join(".");
}

/** Everything that defines a draft, apart from the files on disk. */
export interface DraftEdits {
  profile: string;
  changes: readonly SettingChange[];
  /** The pending changes of other profiles. They come back when the user returns to that profile. */
  setAside: Readonly<Record<string, readonly SettingChange[]>>;
}

export class ProfileDraft {
  /** The user's own values, as the page edits them: with the pending changes, and without. */
  readonly table: Table;
  readonly savedTable: Table;
  private readonly resolutions = new Map<string, ResolvedSettings>();

  private constructor(
    readonly root: string,
    readonly profile: string,
    /** What runtime.toml stores, or will store after switching to the profile. */
    readonly saved: Stored,
    /** `saved` with the pending changes applied. */
    readonly edited: Stored,
    private readonly files: Root,
    /** Undefined if the files cannot be loaded at all. It may not have the latest params. */
    readonly plan: Plan | undefined,
    private readonly setAside: DraftEdits["setAside"],
  ) {
    this.table = editableTable(edited);
    this.savedTable = editableTable(saved);
  }

  /** Makes a draft from the files as they are now. */
  static load(
    root: string,
    { profile, changes = [], setAside = {} }: Partial<DraftEdits> & { profile: string },
  ): ProfileDraft {
    const files = new Root(root);
    const onDisk = catchProblems(files.problems, () => readStored(root, profile));
    const saved = onDisk ? applyChanges(onDisk, inheritedWallpaper(root, profile)) : NOTHING_STORED;
    const edited = applyChanges(saved, changes);
    // With no changes, load runtime.toml itself, so that a mistake in it is reported with its line.
    const plan = Bun.deepEquals(edited, onDisk)
      ? tryLoadPlan(files, profile)
      : loadPlanWithStored(files, profile, edited);
    return new ProfileDraft(root, profile, saved, edited, files, plan, setAside);
  }

  get changes(): SettingChange[] {
    return diffStored(this.saved, this.edited);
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

  /** Resolves the layers with what is `edited` or `saved`, with only what is stored for `all`, or with only the `files`. */
  resolved(top: "edited" | "saved" | "all" | "files" = "edited"): ResolvedSettings {
    return this.resolutions.getOrInsertComputed(top, () => {
      const { settings, data } = this.validPlan;
      const { edited, saved } = this;
      const choices = { edited, saved, all: { ...NOTHING_STORED, all: edited.all }, files: NOTHING_STORED };
      const stored: Layer[] = storedLayers(choices[top], this.profile);
      return resolveSettings([...settings.layers.filter((layer) => !isStored(layer)), ...stored], data.params);
    });
  }

  /** Returns the changes that give the page this `table`. */
  changesFor(table: Table, forAllThemes: boolean): SettingChange[] {
    return changesFor(this.validPlan, this.edited, table, forAllThemes);
  }

  /** Throws the same errors as `config set`. The caller must still try the params, which needs a rendering. */
  withChanges(changes: readonly SettingChange[]): { draft: ProfileDraft; toTry: ParamToTry[] } {
    const { root, profile, saved, validPlan: old } = this;
    const parsed = changes.map((change) => ({ ...change, value: parsedValue(old, change) }));
    // Build the tables exactly as applying would store them, including the order of the scenes.
    const wanted = applyChanges(saved, diffStored(saved, applyChanges(this.edited, parsed)));
    const { plan, toTry, further } = checkAgainstPlan(old, this.edited, wanted);
    const edited = applyChanges(wanted, further);
    return {
      draft: new ProfileDraft(root, profile, saved, edited, plan?.root ?? this.files, plan, this.setAside),
      toTry,
    };
  }

  /** Pending colours and wallpaper move to the new profile, with everything that is for all themes. */
  switchedTo(profile: string): ProfileDraft {
    if (profile === this.profile) return this;
    const { all = [], own = [] } = Object.groupBy(this.changes, ({ scope }) => (scope === "all" ? "all" : "own"));
    let next = ProfileDraft.load(this.root, { profile, changes: [...all, ...(getOwn(this.setAside, profile) ?? [])] });
    const leftBehind: SettingChange[] = [];
    for (const group of Map.groupBy(own, discardGroupKey).values()) {
      // A reset stays behind, so that the other profile never loses a setting.
      const given = group.filter(
        ({ scope, path, value }) =>
          scope === "profile" && value !== undefined && /^(?:palette|wallpaper)$/.test(path[0] ?? ""),
      );
      const moved = given.length > 0 && next.plan && catchProblems([], () => next.withChanges(given).draft);
      if (moved && !Bun.deepEquals(moved.edited, next.edited)) next = moved;
      else leftBehind.push(...group);
    }
    const setAside = { ...this.setAside, [this.profile]: leftBehind, [profile]: [] };
    return new ProfileDraft(this.root, profile, next.saved, next.edited, next.files, next.plan, setAside);
  }
}

function parsedValue({ data }: Plan, { path, value }: KeyChange): unknown {
  const name = paramNameOf(path) ?? "";
  const spec = value === undefined ? undefined : getOwn(data.params, name);
  return spec ? parseParamValue(name, spec, value) : value;
}
