// What a new version of a theme changes, and how the user's edits come through it.

import { basename, join } from "node:path";
import { hasEnding } from "../../../runtime/base/file-names.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { collect } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { parseToml } from "../../../runtime/languages/toml.ts";
import { changedLines } from "../setup/steps.ts";
import { type File, type Files, textOf } from "./files.ts";
import { fileDigest, type InstallRecord } from "./record.ts";
import { settingsIn, spelled } from "./trust/settings.ts";

export interface Change {
  path: string;
  kind: "added" | "changed" | "removed";
  /** For a config, each with `- ` or `+ ` before it. */
  lines: string[];
}

export type Edits = Map<string, File | undefined>;

/** `folder` still has the old version. */
export function changesFrom(record: InstallRecord, files: Files, folder: string, edits: Edits): Change[] {
  return [...new Set([...Object.keys(record.files), ...files.keys()])].sort().flatMap((path): Change[] => {
    const [old, file] = [own(record.files, path), files.get(path)];
    if (!old || !file) return [{ path, kind: old ? "removed" : "added", lines: [] }];
    if (old === fileDigest(file)) return [];
    const comparable = /\.(?:toml|conf|ya?ml)$/i.test(path) && !edits.has(path);
    const [before = "", after = ""] = comparable ? [readIfThere(join(folder, path)), textOf(files, path)] : [];
    return [{ path, kind: "changed", lines: changedLines(selfExplaining(path, before), selfExplaining(path, after)) }];
  });
}

/** A line of TOML does not say which table it is in. */
function selfExplaining(path: string, text: string): string {
  const table = hasEnding(path, ".toml") ? collect([], () => parseToml(text, path).table) : undefined;
  return table ? settingsIn(table).map(spelled).join("\n") : text;
}

/** The paths that the author has removed, and a file of the user's names. */
export function stillNeeded(record: InstallRecord, files: Files, edits: Edits): string[] {
  const texts = [...edits].flatMap(([path, file]) => (file && !path.startsWith(".git/") ? file.bytes : []));
  const removed = Object.keys(record.files).filter((path) => !files.has(path) && !edits.has(path));
  return removed.filter((path) => texts.some((bytes) => bytes.includes(basename(path))));
}

/** The user's files whose place the new version needs: for other content, or for a folder, or for a file above them. */
export function clashesOf(record: InstallRecord, files: Files, edits: Edits): string[] {
  const paths = [...files.keys()];
  return [...edits].flatMap(([path, edited]) => {
    if (!edited) return [];
    const fresh = files.get(path);
    if (fresh) return [own(record.files, path), fileDigest(edited)].includes(fileDigest(fresh)) ? [] : path;
    return paths.some((other) => other.startsWith(`${path}/`) || path.startsWith(`${other}/`)) ? path : [];
  });
}

/** The new files with the user's edits over them. One that clashes is kept under another name, which `backups` has. */
export function withEdits(record: InstallRecord, files: Files, edits: Edits): { files: Files; backups: string[] } {
  const [merged, clashes, backups]: [Files, string[], string[]] = [new Map(files), clashesOf(record, files, edits), []];
  for (const [path, edited] of edits) {
    const fresh = files.get(path);
    if (!edited) {
      if (fresh && fileDigest(fresh) === own(record.files, path)) merged.delete(path);
    } else if (!clashes.includes(path)) merged.set(path, edited);
    else {
      const stem = `${fresh ? path : path.replaceAll("/", "-")}.hypricer-backup`;
      let backup = stem;
      for (let count = 2; merged.has(backup) || edits.has(backup); count++) backup = `${stem}-${count}`;
      merged.set(backup, edited);
      backups.push(backup);
    }
  }
  return { files: merged, backups };
}
