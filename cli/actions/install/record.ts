// The record of what was installed in a theme's folder. It shows what the user has changed there since.

import { join } from "node:path";
import { fillAsset } from "../../../codegen/assets.ts";
import type { Pin } from "../../../codegen/load/pins.ts";
import { RECORD } from "../../../codegen/load/untrusted/installed.ts";
import { readJsonIfThere } from "../../../runtime/base/files.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { digestOf, type File, type Files, textFile } from "./files.ts";
import { entriesIn, readEntry } from "./folder.ts";

const VERSION = 1;
/** Increase this when the trust rules get stricter, so that `update` checks installed themes again. */
const RULES = 2;
const IGNORE = "# themes.lock brings this folder back. To keep it in git too, delete this file.\n*\n";

export interface InstallRecord {
  version: number;
  pin: Pin;
  /** The digest of each file, by path. */
  files: Record<string, string>;
  /** The digest of each piece of code that the user has trusted. */
  trusted: string[];
  /** The version of the trust rules that the theme was checked under. A missing value means 1. */
  rules?: number;
}

export function hasCurrentRules(record: InstallRecord | undefined): boolean {
  return (record?.rules ?? 1) >= RULES;
}

export function readRecord(root: string, name: string): InstallRecord | undefined {
  const file = join(root, "themes", name, RECORD);
  const record = readJsonIfThere<InstallRecord>(file);
  if (Number(record?.version) > VERSION)
    fail("newer-format", "A newer hypricer installed this theme.", "Upgrade hypricer.", { file });
  return record?.files && record.pin && record.trusted ? record : undefined;
}

export function fileDigest({ bytes, kind }: File): string {
  return digestOf(kind === "link" ? kind : "", bytes);
}

export function withGitignore(files: Files): Files {
  return new Map([...files, [".gitignore", textFile(IGNORE)]]);
}

export function recordOf(pin: Pin, files: Files, trusted: string[]): File {
  const digests = Object.fromEntries([...files].map(([path, file]) => [path, fileDigest(file)]));
  const record: InstallRecord = { version: VERSION, pin, files: digests, trusted, rules: RULES };
  return textFile(`${JSON.stringify(record, null, 2)}\n`);
}

/** Returns each file that the user has changed or added, by path. The value is undefined for a deleted file. */
export function editsIn(root: string, name: string, record: InstallRecord): Map<string, File | undefined> {
  const folder = join(root, "themes", name);
  const forEditors = fillAsset("templates/theme/tsconfig.jsonc", { name });
  const edits = new Map<string, File | undefined>(Object.keys(record.files).map((path) => [path, undefined]));
  for (const [path, stat] of entriesIn(folder)) {
    const file = readEntry(join(folder, path), stat);
    const ours = path === RECORD || (path === "tsconfig.json" && file.bytes.toString() === forEditors);
    if (ours || fileDigest(file) === own(record.files, path)) edits.delete(path);
    else edits.set(path, file);
  }
  return edits;
}
