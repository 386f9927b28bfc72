// The record of what was installed in a theme's folder. It shows what the user has changed there since.

import { join } from "node:path";
import { readAssetTemplate } from "../../../codegen/bundled-files.ts";
import type { LockedTheme } from "../../../codegen/load/themes-lock.ts";
import { INSTALL_RECORD_FILE } from "../../../codegen/load/untrusted/is-untrusted.ts";
import { readJsonIfThere } from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { sha256OfParts, type ThemeFile, type ThemeFiles, themeFileFromText } from "./in-memory-theme-files.ts";
import { readFileOrLink, walkFolder } from "./read-write-folder.ts";

const VERSION = 1;
/** Increase this when the trust rules get stricter, so that `update` checks installed themes again. */
const RULES = 2;
const IGNORE = "# themes.lock brings this folder back. To keep it in git too, delete this file.\n*\n";

export interface InstallRecord {
  version: number;
  pin: LockedTheme;
  /** The digest of each file, by path. */
  files: Record<string, string>;
  /** The digest of each piece of code that the user has trusted. */
  trusted: string[];
  /** The version of the trust rules that the theme was checked under. A missing value means 1. */
  rules?: number;
}

export function hasCurrentTrustRules(record: InstallRecord | undefined): boolean {
  return (record?.rules ?? 1) >= RULES;
}

export function readInstallRecord(root: string, name: string): InstallRecord | undefined {
  const file = join(root, "themes", name, INSTALL_RECORD_FILE);
  const record = readJsonIfThere<InstallRecord>(file);
  if (Number(record?.version) > VERSION)
    fail("newer-format", "A newer hypricer installed this theme.", "Upgrade hypricer.", { file });
  return record?.files && record.pin && record.trusted ? record : undefined;
}

export function fileDigest({ bytes, kind }: ThemeFile): string {
  return sha256OfParts(kind === "link" ? kind : "", bytes);
}

export function withGitignore(files: ThemeFiles): ThemeFiles {
  return new Map([...files, [".gitignore", themeFileFromText(IGNORE)]]);
}

export function installRecordAsFile(pin: LockedTheme, files: ThemeFiles, trusted: string[]): ThemeFile {
  const digests = Object.fromEntries([...files].map(([path, file]) => [path, fileDigest(file)]));
  const record: InstallRecord = { version: VERSION, pin, files: digests, trusted, rules: RULES };
  return themeFileFromText(`${JSON.stringify(record, null, 2)}\n`);
}

/** Each file that the user has changed or added, by path. The value is undefined for a deleted file. */
export type UserEdits = Map<string, ThemeFile | undefined>;

export function findUserEdits(root: string, name: string, record: InstallRecord): UserEdits {
  const folder = join(root, "themes", name);
  const forEditors = readAssetTemplate("templates/theme/tsconfig.jsonc", { name });
  const edits: UserEdits = new Map(Object.keys(record.files).map((path) => [path, undefined]));
  for (const [path, stat] of walkFolder(folder)) {
    const file = readFileOrLink(join(folder, path), stat);
    const ours = path === INSTALL_RECORD_FILE || (path === "tsconfig.json" && file.bytes.toString() === forEditors);
    if (ours || fileDigest(file) === getOwn(record.files, path)) edits.delete(path);
    else edits.set(path, file);
  }
  return edits;
}
