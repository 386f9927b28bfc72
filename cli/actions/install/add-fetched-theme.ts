// Adds a fetched theme to a root: finds its code, asks the user, checks that it loads, and only then moves it into
// place.

import { join } from "node:path";
import type { LockedTheme } from "../../../codegen/load/themes-lock.ts";
import { INSTALL_RECORD_FILE } from "../../../codegen/load/untrusted/is-untrusted.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { checkStagedTheme, withLocationInMessage } from "./check-theme-loads.ts";
import type { FetchedTheme } from "./fetch-theme.ts";
import { normalizeFileNameCase } from "./file-name-case.ts";
import type { ThemeFiles } from "./in-memory-theme-files.ts";
import { installRecordAsFile, readInstallRecord, withGitignore } from "./install-record.ts";
import { type FileChange, listFileChanges, mergeUserEdits } from "./merge-user-edits.ts";
import { convertOmarchyTheme } from "./omarchy/convert-theme.ts";
import type { SourceLine } from "./omarchy/hyprland-config-types.ts";
import { copyModesAndEmptyFolders, writeFolder } from "./read-write-folder.ts";
import type { StagingArea } from "./temp-folders.ts";
import { readLockEntries, writeLockEntry } from "./themes-lock.ts";
import { type CodeFinding, type CodeScanResult, scanThemeForCode } from "./trust/scan-theme-for-code.ts";

export interface TrustQuestion {
  name: string;
  pin: LockedTheme;
  /** `known` is true if the user trusted exactly this code in the previous version. */
  code: Array<CodeFinding & { known: boolean }>;
}

/** Each question throws a Failure if there is no terminal to ask on. */
export interface InstallPrompts {
  progress(step: string): void;
  trusts(question: TrustQuestion): Promise<boolean>;
  /** `details` lists what would be lost or replaced. */
  agrees(question: string, details: string[]): Promise<boolean>;
}

export interface AddThemeResult {
  name: string;
  pin: LockedTheme;
  omarchy: boolean;
  hasCode: boolean;
  uncommitted: boolean;
  leftOut: { files: string[]; lines: SourceLine[]; unreadable: SourceLine[] };
  /** Set if an earlier version was installed. */
  update?: { from: LockedTheme; changes: FileChange[]; kept: string[]; backups: string[] };
}

/** hypricer writes these files itself: the first in a build, and the second in an install. */
const WRITTEN_HERE = ["tsconfig.json", INSTALL_RECORD_FILE];

function scanFetchedTheme(
  root: string,
  name: string,
  given: ThemeFiles,
): CodeScanResult & Pick<AddThemeResult, "omarchy" | "leftOut"> {
  const isWrittenHere = (path: string): boolean => WRITTEN_HERE.includes(path.split("/")[0]?.toLowerCase() ?? "");
  const files = normalizeFileNameCase(new Map([...given].filter(([path]) => !isWrittenHere(path))));
  const converted = files.has("theme.toml") ? undefined : convertOmarchyTheme(name, files);
  const problems: Problem[] = [];
  const found = catchProblems(problems, () => scanThemeForCode(root, name, converted?.files ?? files));
  if (!found) throw new Failure(problems.map(withLocationInMessage));
  const { unused = [], lines = [], unreadable = [] } = converted ?? {};
  const leftOut = { files: [...unused, ...found.unused], lines, unreadable };
  return { ...found, omarchy: converted !== undefined, leftOut };
}

export async function addFetchedTheme(
  root: string,
  name: string,
  fetched: FetchedTheme,
  staging: StagingArea,
  prompts: InstallPrompts,
): Promise<AddThemeResult> {
  const { pin, uncommitted } = fetched;
  const { code, omarchy, leftOut, ...theme } = scanFetchedTheme(root, name, fetched.files);
  const [old, files] = [readInstallRecord(root, name), withGitignore(theme.files)];
  const digests = code.map(({ digest }) => digest);
  const trusted = old?.trusted ?? [];
  if (code.length > 0 && digests.join() !== trusted.join()) {
    const marked = code.map((each) => ({ ...each, known: trusted.includes(each.digest) }));
    if (!(await prompts.trusts({ name, pin, code: marked })))
      fail("code-not-trusted", `The code of ${name} is not trusted, so nothing was changed.`);
  }

  const record = installRecordAsFile(pin, files, digests);
  const stage = (some: ThemeFiles): string => {
    const folder = staging.stage();
    writeFolder(folder, new Map([...some, [INSTALL_RECORD_FILE, record]]));
    return folder;
  };
  const errors = checkStagedTheme(root, name, stage(files));
  if (errors.length > 0) throw new Failure(errors);
  if (old) {
    const confirm = async (question: string, details: string[]): Promise<void> => {
      if (details.length > 0 && !(await prompts.agrees(question, details)))
        fail("declined", `The theme ${name} was not changed.`);
    };
    const { edits, files: merged, conflicts } = mergeUserEdits(root, name, old, files);
    const errorsWithEdits = edits.size > 0 ? checkStagedTheme(root, name, stage(merged)) : [];
    const bothEdited = `Both you and the author of ${name} have edited these files.`;
    await confirm(`${bothEdited} Use theirs, and back up yours?`, conflicts);
    const messages = errorsWithEdits.map(({ message }) => message);
    await confirm(`With your edits, the new ${name} does not build. Update it anyway?`, messages);
  }

  // The rest is synchronous, so that no signal handler can run in the middle of it. The edits are read again first.
  const installed: AddThemeResult = { name, pin, omarchy, hasCode: code.length > 0, uncommitted, leftOut };
  if (old) {
    const { edits, files: merged, backups } = mergeUserEdits(root, name, old, files);
    const folder = join(root, "themes", name);
    const kept = [...edits].flatMap(([path, file]) => (file && merged.get(path) === file ? path : []));
    copyModesAndEmptyFolders(folder, stage(merged), new Set(kept));
    installed.update = { from: old.pin, changes: listFileChanges(old, files, folder, edits), kept, backups };
  }
  const before = getOwn(readLockEntries(root), name);
  writeLockEntry(root, name, pin);
  try {
    staging.swap(name);
  } catch (thrown) {
    writeLockEntry(root, name, before);
    throw thrown;
  }
  return installed;
}
