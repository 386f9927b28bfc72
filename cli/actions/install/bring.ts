// The one way in which a theme gets into a root: judged, asked about, tried, and only then put in place.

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
  /** `known`: the user trusted that very piece in the version before. */
  code: Array<Code & { known: boolean }>;
}

/** Each question throws a Failure where there is nobody to ask. */
export interface Asking {
  progress(step: string): void;
  trusts(question: CodeQuestion): Promise<boolean>;
  /** `details` are what would be lost or replaced. */
  agrees(question: string, details: string[]): Promise<boolean>;
}

export interface Brought {
  name: string;
  pin: Pin;
  omarchy: boolean;
  hasCode: boolean;
  uncommitted: boolean;
  leftOut: { files: string[]; lines: Where[]; unreadable: Where[] };
  /** Where there was a version before. */
  update?: { from: Pin; changes: Change[]; kept: string[]; backups: string[] };
}

type Merged = ReturnType<typeof withEdits> & { edits: Edits };

/** A build writes the first, and an install the second. */
const WRITTEN_HERE = ["tsconfig.json", RECORD];

function judged(root: string, name: string, given: Files): Survey & Pick<Brought, "omarchy" | "leftOut"> {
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

async function needTrust(name: string, pin: Pin, code: Code[], trusted: string[], asking: Asking): Promise<void> {
  const digests = code.map(({ digest }) => digest);
  if (code.length === 0 || digests.join() === trusted.join()) return;
  const marked = code.map((each) => ({ ...each, known: trusted.includes(each.digest) }));
  if (!(await asking.trusts({ name, pin, code: marked })))
    fail("TODO", `The code of ${name} is not trusted, so nothing was changed.`);
}

/** The new version with what is the user's in the old one. */
function merging(root: string, name: string, old: InstallRecord, files: Files): Merged {
  const edits = editsIn(root, name, old);
  for (const path of stillNeeded(old, files, edits)) edits.set(path, readEntry(join(root, "themes", name, path)));
  return { edits, ...withEdits(old, files, edits) };
}

async function needConsent(name: string, clashes: string[], faults: Problem[], asking: Asking): Promise<void> {
  const questions: Array<[string, string[]]> = [
    [
      `You have edited these files of ${name}, and so has its author. Take theirs, and keep yours beside them?`,
      clashes,
    ],
    [`With your edits, the new ${name} does not build. Update it all the same?`, faults.map(({ message }) => message)],
  ];
  for (const [question, details] of questions)
    if (details.length > 0 && !(await asking.agrees(question, details))) fail("TODO", `${name} stays as it is.`);
}

export async function bring(
  root: string,
  name: string,
  fetched: Fetched,
  desk: Desk,
  asking: Asking,
): Promise<Brought> {
  const { pin, uncommitted } = fetched;
  const { code, omarchy, leftOut, ...theme } = judged(root, name, fetched.files);
  const [old, files] = [readRecord(root, name), withGitignore(theme.files)];
  await needTrust(name, pin, code, old?.trusted ?? [], asking);
  const record = recordOf(
    pin,
    files,
    code.map(({ digest }) => digest),
  );
  const stage = (some: Files): string => {
    const folder = desk.stage();
    writeFolder(folder, new Map([...some, [RECORD, record]]));
    return folder;
  };
  const faults = faultsOf(root, name, stage(files));
  if (faults.length > 0) throw new Failure(faults);
  if (old) {
    const { edits, files: merged } = merging(root, name, old, files);
    const ofEdits = edits.size > 0 ? faultsOf(root, name, stage(merged)) : [];
    await needConsent(name, clashesOf(old, files, edits), ofEdits, asking);
  }

  // From here on nothing waits, so no signal and no edit comes in between.
  const brought: Brought = { name, pin, omarchy, hasCode: code.length > 0, uncommitted, leftOut };
  if (old) {
    const { edits, files: merged, backups } = merging(root, name, old, files);
    const folder = join(root, "themes", name);
    const kept = [...edits].flatMap(([path, file]) => (file && merged.get(path) === file ? path : []));
    keepShape(folder, stage(merged), new Set(kept));
    brought.update = { from: old.pin, changes: changesFrom(old, files, folder, edits), kept, backups };
  }
  const before = own(pinsOf(root), name);
  storePin(root, name, pin);
  try {
    desk.swap(name);
  } catch (thrown) {
    storePin(root, name, before);
    throw thrown;
  }
  return brought;
}
