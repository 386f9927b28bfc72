// The setup steps for a desktop shell's own files. A shell rewrites these as a whole, so an undo goes by key.

import { linkTarget, pathExists, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { isTable, mapValues } from "../../../../runtime/base/object-helpers.ts";
import {
  type ChangedSettings,
  findChangeEntry,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
} from "../../../../runtime/system/changes/changed-files-record.ts";
import { CONFIG_FORMATS, type ConfigFormat } from "../extra-steps/config-formats.ts";
import type { ExtraSetupTask } from "../extra-steps/task-type.ts";
import type { SetupTarget } from "../setup-target.ts";
import { manualEditStep, type SetupStep } from "../step-types.ts";

export interface ShellSettings {
  path: string;
  format: "json" | "toml";
  /**
   * Returns the values to set, by key, with `/` after a section's name. `undefined` removes a key. `get` reads the file
   * as it would be without hypricer's earlier changes.
   */
  values(get: (key: string) => unknown): Record<string, unknown>;
  /** Do not create the file. */
  onlyIfThere?: boolean;
  /** Without a record, as in cloned dotfiles, an undo removes these keys if their value names hypricer. */
  naming?: string[];
  /** It then removes these too, because they make no sense alone. */
  removedWithThem?: string[];
}

const EMPTY = { json: "{}\n", toml: "" };
const NOT_PARSED = "it does not parse, or has one of these settings in another form";

function withValues(format: ConfigFormat, content: string, values: Record<string, unknown>): string | undefined {
  return Object.entries(values).reduce<string | undefined>(
    (text, [key, value]) => (text === undefined ? text : format.set(text, key, value)),
    content,
  );
}

function withoutEmptyTables(value: unknown): unknown {
  if (!isTable(value)) return value;
  const entries = Object.entries(mapValues(value, withoutEmptyTables));
  return Object.fromEntries(entries.filter(([, each]) => !isTable(each) || Object.keys(each).length > 0));
}

/** Returns the user's values of the recorded keys that still have hypricer's. A list gets back the items that it lost. */
function usersValues(recorded: ChangedSettings, get: (key: string) => unknown): Record<string, unknown> {
  const entries = Object.entries(recorded).flatMap(([key, { theirs, ours }]) => {
    const now = get(key);
    if (Bun.deepEquals(now, ours)) return [[key, theirs]];
    if (!Array.isArray(now) || !Array.isArray(ours) || !Array.isArray(theirs)) return [];
    const lost = theirs.filter((item) => ![...ours, ...now].some((other) => Bun.deepEquals(item, other)));
    return [[key, [...now, ...lost]]];
  });
  return Object.fromEntries(entries);
}

export function shellSettingsTask({ name, themedBeside }: SetupTarget, settings: ShellSettings): ExtraSetupTask {
  const { path, naming = [], removedWithThem = [] } = settings;
  const [format, empty] = [CONFIG_FORMATS[settings.format], EMPTY[settings.format]];
  const before = readLatin1IfThere(path);
  const get = (key: string): unknown => format.get(before ?? empty, key);
  const recorded = findChangeEntry(resolveWriteTarget(path))?.settings ?? {};
  const users = usersValues(recorded, get);
  const getUsers = (key: string): unknown => (Object.hasOwn(users, key) ? users[key] : get(key));
  const named = naming.filter((key) => String(get(key)).includes("hypricer"));
  return {
    isThere: Object.keys(users).length + named.length > 0,
    steps(add): SetupStep[] {
      if (!add || !themedBeside || (settings.onlyIfThere && !pathExists(path))) return [];
      // An app that hypricer no longer themes goes back to the shell.
      const wanted = { ...users, ...settings.values(getUsers) };
      const changes = Object.entries(wanted).filter(([key, value]) => !Bun.deepEquals(get(key), value));
      if (changes.length === 0) return [];
      const after = withValues(format, before ?? empty, Object.fromEntries(changes));
      if (after === undefined) {
        const lines = changes.map(
          ([key, value]) => `${value === undefined ? "-" : "+"} ${key} ${JSON.stringify(value) ?? ""}`,
        );
        return [manualEditStep(name, path, NOT_PARSED, lines.join("\n"))];
      }
      const differing = Object.entries(wanted).filter(([key, ours]) => !Bun.deepEquals(getUsers(key), ours));
      const changed = mapValues(Object.fromEntries(differing), (ours, key) => ({ theirs: getUsers(key), ours }));
      const step = { name, path, after, settings: changed };
      return [before === undefined ? { ...step, kind: "create" } : { ...step, kind: "edit", before }];
    },
    undoSteps(changes): SetupStep[] {
      if (before === undefined || Object.keys(recorded).length + named.length === 0) return [];
      if (format.set(before, "hypricer", undefined) === undefined)
        return [manualEditStep(name, path, "it does not parse: fix it, and run this again")];
      const unrecorded = named.some((key) => !recorded[key]) ? [...named, ...removedWithThem] : [];
      const removals = Object.fromEntries(unrecorded.map((key) => [key, undefined]));
      const after = withValues(format, before, { ...removals, ...users }) ?? before;
      const change = changes.at(path);
      const parsed = (text: string): unknown => withoutEmptyTables(format.get(text, ""));
      if (change?.created && linkTarget(path) === undefined && Bun.deepEquals(parsed(after), {}))
        return [{ kind: "delete", name, path, before }];
      const from = change && isUnchangedSinceOurWrite(change) ? changes.backupsOf(path).at(-1) : undefined;
      const original = from && readLatin1IfThere(from);
      if (original !== undefined && Bun.deepEquals(parsed(original), parsed(after)))
        return [{ kind: "edit", name, path, before, after: original, from }];
      return after === before ? [] : [{ kind: "edit", name, path, before, after }];
    },
  };
}

/**
 * For a file that the daemon replaces with `writeShellFile`. An undo brings back the shell's last own text. `isOwn`
 * says whether a text is complete, and has colours of the shell's own.
 */
export function shellFileTask(name: string, path: string, isOwn: (text: string) => boolean): ExtraSetupTask {
  const hasOwnText = (file: string): boolean => isOwn(readLatin1IfThere(file) ?? "");
  return {
    isThere: false,
    steps: () => [],
    undoSteps(recorded): SetupStep[] {
      const change = recorded.at(path);
      const isMarked = !hasOwnText(path) && readLatin1IfThere(path)?.includes("hypricer");
      if (!change) return isMarked ? [{ kind: "delete", name, path }] : [];
      if (change.app !== name || (!isUnchangedSinceOurWrite(change) && hasOwnText(path))) return [];
      const from = recorded.backupsOf(path).findLast(hasOwnText);
      if (from) return [{ kind: "restore", name, path, from }];
      return pathExists(path) ? [{ kind: "delete", name, path }] : [];
    },
  };
}

/** Given the apps that each of a shell's switches is for, returns the switches for the apps that hypricer themes. */
export function switchedOff({ themedBeside = [] }: SetupTarget, appsBySwitch: Record<string, string[]>): string[] {
  return Object.keys(appsBySwitch).filter((key) => appsBySwitch[key]?.some((app) => themedBeside.includes(app)));
}
