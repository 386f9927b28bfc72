// Sets the keys in an app's config that select our colours. An undo restores the user's values from the backup.

import { dirname, join } from "node:path";
import type { ConfigEdit } from "../../../../codegen/schema/app.ts";
import { linkTarget, pathExists, readLatin1IfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { isTable } from "../../../../runtime/base/object-helpers.ts";
import { resolveAppPath, systemConfigDirs } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { toTildePath } from "../../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { resolveWriteTarget } from "../../../../runtime/system/changes/changed-files-record.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import { isOurUneditedFile, type RecordedChanges } from "../look-up-recorded-changes.ts";
import { manualAddStep, manualEditStep, type SetupStep } from "../step-types.ts";
import { CONFIG_FORMATS, type ConfigFormat } from "./config-formats.ts";

const namesHypricer = (value: unknown): boolean => /hypricer(?![\w-]|\/(?!colors))/.test(JSON.stringify(value) ?? "");

export class AppSettingsEditor {
  private readonly format: ConfigFormat;
  private readonly paths: string[];

  /** `file` is the app's file in live/. */
  constructor(
    private readonly name: string,
    private readonly extra: ConfigEdit,
    private readonly file: string,
  ) {
    this.format = CONFIG_FORMATS[extra.format];
    this.paths = [extra.config, ...(extra.others ?? [])].map(resolveAppPath);
  }

  /** Whether the config has a value that names hypricer. */
  get isThere(): boolean {
    return this.existing().some((path) => this.hasOurValue(readLatin1IfThere(path) ?? "", path));
  }

  steps(add: boolean): SetupStep[] {
    if (!add) return [];
    const { name } = this;
    if (this.existing().length === 0) return this.newConfigSteps();
    return this.existing().flatMap((path): SetupStep[] => {
      const before = readLatin1IfThere(path);
      const after = before === undefined ? undefined : this.applied(before, path);
      if (before !== undefined && after !== undefined)
        return after === before ? [] : [{ kind: "edit", name, path, before, after }];
      const lines = this.applied(this.extra.add && !this.extra.add.to ? "[]" : "", path) ?? "";
      const why = "it does not parse, or has the setting in another form that this replaces";
      return [manualAddStep(name, path, why, lines.trimEnd().replace(/^(?=.)/gm, "+ "))];
    });
  }

  newConfigSteps(): SetupStep[] {
    const [path = "", base] = [this.paths[0], this.starter()];
    const after = base === undefined ? undefined : this.applied(base, path);
    return after === undefined ? [] : [{ kind: "create", name: this.name, path, after }];
  }

  undoSteps(recorded: RecordedChanges): SetupStep[] {
    // A symlink may have led to another file when it was edited.
    const earlier = recorded
      .ofApp(this.name)
      .filter(({ via, path }) => this.paths.includes(via) && resolveWriteTarget(via) !== path);
    const files = [
      ...this.existing().map((via) => ({ via, path: via })),
      ...earlier.filter(({ path }) => statIfThere(path)),
    ];
    return files.flatMap(({ via, path }) => this.undoStep(path, via, recorded) ?? []);
  }

  /** `via` is the path by which the app reads it. */
  private undoStep(path: string, via: string, recorded: RecordedChanges): SetupStep | undefined {
    const { name } = this;
    const read = (file: string): string => readLatin1IfThere(file) ?? "";
    const [before, change] = [read(path), recorded.at(path)];
    const current = setupCodeOf(name).daemonEdits?.remove?.(before) ?? before;
    const from = recorded.backupsOf(path).findLast((backup) => this.applied(read(backup), via) !== read(backup));
    const base = from === undefined ? this.starter() : read(from);
    const set = base === undefined ? undefined : this.applied(base, via);
    if (isOurUneditedFile(change) || (set !== undefined && [set, this.merged(set)].includes(current))) {
      if (from !== undefined) return { kind: "edit", name, path, before, after: read(from), from };
      if (linkTarget(path) === undefined) return { kind: "delete", name, path, before };
    }
    const known = change?.app === name;
    // A value that does not name hypricer, such as `true`, may be the user's own.
    const isOurs = namesHypricer(this.extra.add ?? this.values(before, via)) ? this.hasOurValue(before, via) : known;
    const parses = this.format.set(before, "hypricer", undefined) !== undefined;
    if (!parses && (known || /"hypricer[" .]/.test(before)))
      return manualEditStep(name, path, "it does not parse: fix it, and run this again");
    const theirs = from === undefined ? "" : read(from);
    const after = (isOurs ? this.restored(current, theirs, via) : undefined) ?? current;
    return after === before
      ? undefined
      : { kind: "edit", name, path, before, after, from: after === theirs ? from : undefined };
  }

  private existing(): string[] {
    return this.paths.filter(pathExists);
  }

  /** Returns the initial content of a new config, or undefined if no config should be created. */
  private starter(): string | undefined {
    const { onlyIfThere, includesSystem, config, others = [], format, add } = this.extra;
    const emptyJson = add && !add.to ? "[]\n" : "{}\n";
    if (!includesSystem) return onlyIfThere ? undefined : format === "json" ? emptyJson : "";
    const options = systemConfigDirs().flatMap((folder) => [...others, config].map((each) => join(folder, each)));
    const system = options.find(statIfThere);
    return system && toByteString(`{\n  "include": [${JSON.stringify(system)}]\n}\n`);
  }

  private filled<T>(value: T, path: string): T {
    const folders: Record<string, string> = { "%folder%": dirname(path), "%folder~%": toTildePath(dirname(path)) };
    const fill = (_: string, each: unknown): unknown =>
      typeof each === "string" ? each.replace(/%folder~?%/, (name) => toByteString(folders[name] ?? "")) : each;
    return JSON.parse(JSON.stringify(value), fill);
  }

  /** Where the config has a table in place of one value, such as a theme for each mode, each value but `mode` is set. */
  private values(content: string, path: string, all = true): Record<string, unknown> {
    const { set, unless } = this.extra;
    const wanted = { ...set, ...(all || process.env[unless?.variable ?? ""] !== unless?.is ? unless?.set : {}) };
    const entries = Object.entries(wanted).flatMap(([key, value]) => {
      const found = this.format.get(content, key);
      const names = isTable(found)
        ? Object.keys(found).filter((name) => name !== "mode" && typeof found[name] === typeof value)
        : [];
      return names.length > 0 ? names.map((name) => [`${key}/${name}`, value]) : [[key, value]];
    });
    return this.filled(Object.fromEntries(entries), path);
  }

  /** An app that saves its config may rewrite our path in another form. */
  private holds(content: string, key: string, value: unknown): boolean {
    const found = this.format.get(content, key);
    return found === value || (namesHypricer(value) && namesHypricer(found));
  }

  private list(content: string): unknown[] {
    const list = this.extra.add && this.format.get(content, this.extra.add.to ?? "");
    return Array.isArray(list) ? list : [];
  }

  private hasOurValue(content: string, path: string): boolean {
    const named = Object.entries(this.values(content, path)).filter(([, value]) => namesHypricer(value));
    return this.list(content).some(namesHypricer) || named.some(([key, value]) => this.holds(content, key, value));
  }

  private applied(content: string, path: string): string | undefined {
    const { add } = this.extra;
    const changes = Object.entries(this.values(content, path, false)).filter(
      ([key, value]) => !this.holds(content, key, value),
    );
    const list = this.list(content);
    if (add && !list.some(namesHypricer)) {
      const item = this.filled(add.item, path);
      changes.push(list.length > 0 || !add.to ? [`${add.to ?? ""}/${list.length}`, item] : [add.to, [item]]);
    }
    return this.changed(content, changes);
  }

  private changed(content: string, changes: Array<[string, unknown]>): string | undefined {
    return changes.reduce<string | undefined>(
      (text, [key, value]) => (text === undefined ? text : this.format.set(text, key, value)),
      content,
    );
  }

  /** Adds what the daemon writes into the config. */
  private merged(content: string): string {
    return setupCodeOf(this.name).daemonEdits?.apply?.(content, readLatin1IfThere(this.file) ?? "") ?? content;
  }

  private restored(content: string, theirs: string, path: string): string | undefined {
    const ours = Object.entries(this.values(content, path)).filter(([key, value]) => this.holds(content, key, value));
    const keys = [...ours.map(([key]) => key), ...(setupCodeOf(this.name).daemonEdits?.keysIn?.(content) ?? [])];
    const changes = keys.map((key): [string, unknown] => [key, this.format.get(theirs, key)]);
    const at = this.list(content).findIndex(namesHypricer);
    const after = this.changed(content, at < 0 ? changes : [[`${this.extra.add?.to ?? ""}/${at}`, undefined]]);
    return after && keys.reduce((text, key) => this.withoutEmptyParents(text, theirs, key), after);
  }

  /** A table with only a `mode` counts as empty, because the app would refuse it. */
  private withoutEmptyParents(content: string, theirs: string, key: string): string {
    const parent = dirname(key);
    const table = parent === "." ? undefined : this.format.get(content, parent);
    const isEmpty = isTable(table) && Object.keys(table).every((name) => name === "mode");
    if (!isEmpty || this.format.get(theirs, parent) !== undefined) return content;
    return this.withoutEmptyParents(this.format.set(content, parent, undefined) ?? content, theirs, parent);
  }
}
