// Works out what a new version of a theme changes, and merges the user's edits into it.

import { basename, join } from "node:path";
import { hasExtension, uniqueName } from "../../../runtime/base/file-names.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { catchProblems } from "../../../runtime/base/problem.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import { changedLines } from "../setup/step-types.ts";
import { readThemeText, type ThemeFiles } from "./in-memory-theme-files.ts";
import { fileDigest, findUserEdits, type InstallRecord, type UserEdits } from "./install-record.ts";
import { readFileOrLink } from "./read-write-folder.ts";
import { flattenSettings, formatSetting } from "./trust/allowed-settings.ts";

export interface FileChange {
  path: string;
  kind: "added" | "changed" | "removed";
  /** The changed lines of a config file. Each starts with `- ` or `+ `. */
  lines: string[];
}

interface MergedTheme {
  files: ThemeFiles;
  edits: UserEdits;
  /** The user's files that conflict with the new version. Each is kept under a name listed in `backups`. */
  conflicts: string[];
  backups: string[];
}

/** `folder` must still contain the old version. */
export function listFileChanges(
  record: InstallRecord,
  files: ThemeFiles,
  folder: string,
  edits: UserEdits,
): FileChange[] {
  return [...new Set([...Object.keys(record.files), ...files.keys()])].sort().flatMap((path): FileChange[] => {
    const [old, file] = [getOwn(record.files, path), files.get(path)];
    if (!old || !file) return [{ path, kind: old ? "removed" : "added", lines: [] }];
    if (old === fileDigest(file)) return [];
    const comparable = /\.(?:toml|conf|ya?ml)$/i.test(path) && !edits.has(path);
    const [before = "", after = ""] = comparable ? [readIfThere(join(folder, path)), readThemeText(files, path)] : [];
    return [{ path, kind: "changed", lines: changedLines(withFullKeys(path, before), withFullKeys(path, after)) }];
  });
}

/** Rewrites TOML with a full key on each line, because a changed line alone does not show its table. */
function withFullKeys(path: string, text: string): string {
  const table = hasExtension(path, ".toml") ? catchProblems([], () => parseToml(text, path).table) : undefined;
  return table ? flattenSettings(table).map(formatSetting).join("\n") : text;
}

/** Lists the files that the author has removed, but that a file edited by the user still names. */
function removedFilesStillUsed(record: InstallRecord, files: ThemeFiles, edits: UserEdits): string[] {
  const texts = [...edits].flatMap(([path, file]) => (file && !path.startsWith(".git/") ? file.bytes : []));
  const removed = Object.keys(record.files).filter((path) => !files.has(path) && !edits.has(path));
  return removed.filter((path) => texts.some((bytes) => bytes.includes(basename(path))));
}

/** Lists the user's files that conflict with the new version: same path, or a file where a folder is needed. */
function findEditConflicts(record: InstallRecord, files: ThemeFiles, edits: UserEdits): string[] {
  const paths = [...files.keys()];
  return [...edits].flatMap(([path, edited]) => {
    if (!edited) return [];
    const fresh = files.get(path);
    if (fresh) return [getOwn(record.files, path), fileDigest(edited)].includes(fileDigest(fresh)) ? [] : path;
    return paths.some((other) => other.startsWith(`${path}/`) || path.startsWith(`${other}/`)) ? path : [];
  });
}

/** Merges the user's edits of the installed version into the new version's `files`. */
export function mergeUserEdits(root: string, name: string, record: InstallRecord, files: ThemeFiles): MergedTheme {
  const edits = findUserEdits(root, name, record);
  for (const path of removedFilesStillUsed(record, files, edits))
    edits.set(path, readFileOrLink(join(root, "themes", name, path)));
  const conflicts = findEditConflicts(record, files, edits);
  const merged = new Map(files);
  const backups: string[] = [];
  for (const [path, edited] of edits) {
    const fresh = files.get(path);
    if (!edited) {
      if (fresh && fileDigest(fresh) === getOwn(record.files, path)) merged.delete(path);
    } else if (!conflicts.includes(path)) merged.set(path, edited);
    else {
      const stem = `${fresh ? path : path.replaceAll("/", "-")}.hypricer-backup`;
      const backup = uniqueName(stem, (each) => merged.has(each) || edits.has(each));
      merged.set(backup, edited);
      backups.push(backup);
    }
  }
  return { files: merged, edits, conflicts, backups };
}
