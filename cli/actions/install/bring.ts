// Adds a fetched theme to a root: finds its code, asks the user, checks that it loads, and only then moves it into
// place.

import { join } from "node:path";
import type { Pin } from "../../../codegen/load/pins.ts";
import { RECORD } from "../../../codegen/load/untrusted/installed.ts";
import { collect, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { type Change, changesFrom, clashesOf, type Edits, stillNeeded, withEdits } from "./changes.ts";
import type { Desk } from "./desk.ts";
import type { Files } from "./files.ts";
import { keepShape, readEntry, writeFolder } from "./folder.ts";
import { withUsualNames } from "./letter-case.ts";
import { pinsOf, storePin } from "./lock-file.ts";
import { fromOmarchy } from "./omarchy/omarchy.ts";
import type { Where } from "./omarchy/said.ts";
import { editsIn, type InstallRecord, readRecord, recordOf, withGitignore } from "./record.ts";
import type { Fetched } from "./source.ts";
import { faultsOf, ofTheTheme } from "./trial.ts";
import { type Code, type Survey, survey } from "./trust/survey.ts";

export interface CodeQuestion {
  name: string;
  pin: Pin;
  /** `known` is true if the user trusted exactly this code in the previous version. */
  code: Array<Code & { known: boolean }>;
}

/** Each question throws a Failure if there is no terminal to ask on. */
export interface Asking {
  progress(step: string): void;
  trusts(question: CodeQuestion): Promise<boolean>;
  /** `details` lists what would be lost or replaced. */
  agrees(question: string, details: string[]): Promise<boolean>;
}

export interface Brought {
  name: string;
  pin: Pin;
  omarchy: boolean;
  hasCode: boolean;
  uncommitted: boolean;
  leftOut: { files: string[]; lines: Where[]; unreadable: Where[] };
  /** Set if an earlier version was installed. */
  update?: { from: Pin; changes: Change[]; kept: string[]; backups: string[] };
}

type Merged = ReturnType<typeof withEdits> & { edits: Edits };

/** hypricer writes these files itself: the first in a build, and the second in an install. */
const WRITTEN_HERE = ["tsconfig.json", RECORD];

function scanFetchedTheme(root: string, name: string, given: Files): Survey & Pick<Brought, "omarchy" | "leftOut"> {
  const isWrittenHere = (path: string): boolean => WRITTEN_HERE.includes(path.split("/")[0]?.toLowerCase() ?? "");
  const files = withUsualNames(new Map([...given].filter(([path]) => !isWrittenHere(path))));
  const converted = files.has("theme.toml") ? undefined : fromOmarchy(name, files);
  const problems: Problem[] = [];
  const found = collect(problems, () => survey(root, name, converted?.files ?? files));
  if (!found) throw new Failure(problems.map(ofTheTheme));
  const { unused = [], lines = [], unreadable = [] } = converted ?? {};
  const leftOut = { files: [...unused, ...found.unused], lines, unreadable };
  return { ...found, omarchy: converted !== undefined, leftOut };
}

async function requireTrust(name: string, pin: Pin, code: Code[], trusted: string[], prompts: Asking): Promise<void> {
  const digests = code.map(({ digest }) => digest);
  if (code.length === 0 || digests.join() === trusted.join()) return;
  const marked = code.map((each) => ({ ...each, known: trusted.includes(each.digest) }));
  if (!(await prompts.trusts({ name, pin, code: marked })))
    fail("code-not-trusted", `The code of ${name} is not trusted, so nothing was changed.`);
}

/** Merges the user's edits of the old version into the new version. */
function mergeEdits(root: string, name: string, old: InstallRecord, files: Files): Merged {
  const edits = editsIn(root, name, old);
  for (const path of stillNeeded(old, files, edits)) edits.set(path, readEntry(join(root, "themes", name, path)));
  return { edits, ...withEdits(old, files, edits) };
}

async function confirmUpdate(name: string, clashes: string[], errors: Problem[], prompts: Asking): Promise<void> {
  const confirm = async (question: string, details: string[]): Promise<void> => {
    if (details.length > 0 && !(await prompts.agrees(question, details))) fail("declined", `${name} was not changed.`);
  };
  await confirm(`Both you and the author of ${name} have edited these files. Use theirs, and back up yours?`, clashes);
  const messages = errors.map(({ message }) => message);
  await confirm(`With your edits, the new ${name} does not build. Update it anyway?`, messages);
}

export async function bring(
  root: string,
  name: string,
  fetched: Fetched,
  staging: Desk,
  prompts: Asking,
): Promise<Brought> {
  const { pin, uncommitted } = fetched;
  const { code, omarchy, leftOut, ...theme } = scanFetchedTheme(root, name, fetched.files);
  const [old, files] = [readRecord(root, name), withGitignore(theme.files)];
  await requireTrust(name, pin, code, old?.trusted ?? [], prompts);
  const digests = code.map(({ digest }) => digest);
  const record = recordOf(pin, files, digests);
  const stage = (some: Files): string => {
    const folder = staging.stage();
    writeFolder(folder, new Map([...some, [RECORD, record]]));
    return folder;
  };
  const errors = faultsOf(root, name, stage(files));
  if (errors.length > 0) throw new Failure(errors);
  if (old) {
    const { edits, files: merged } = mergeEdits(root, name, old, files);
    const errorsWithEdits = edits.size > 0 ? faultsOf(root, name, stage(merged)) : [];
    await confirmUpdate(name, clashesOf(old, files, edits), errorsWithEdits, prompts);
  }

  // The rest is synchronous, so that no signal handler can run in the middle of it. The edits are read again first.
  const installed: Brought = { name, pin, omarchy, hasCode: code.length > 0, uncommitted, leftOut };
  if (old) {
    const { edits, files: merged, backups } = mergeEdits(root, name, old, files);
    const folder = join(root, "themes", name);
    const kept = [...edits].flatMap(([path, file]) => (file && merged.get(path) === file ? path : []));
    keepShape(folder, stage(merged), new Set(kept));
    installed.update = { from: old.pin, changes: changesFrom(old, files, folder, edits), kept, backups };
  }
  const before = own(pinsOf(root), name);
  storePin(root, name, pin);
  try {
    staging.swap(name);
  } catch (thrown) {
    storePin(root, name, before);
    throw thrown;
  }
  return installed;
}
