// Migrates data from releases up to 0.1.0 into the record of changes. Those releases kept a journal of `setup` and the
// digests of outputs in live/.state/, and each backup next to its file.

import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { appSetupSteps, builtInApps } from "../../../codegen/load/apps.ts";
import {
  linkTarget,
  listIfThere,
  readJsonIfThere,
  readLatin1IfThere,
  statIfThere,
} from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { home, resolveAppPath, stateFile } from "../../../runtime/base/paths.ts";
import { backUpWithoutUndo, chooseBackupPath, writeBackup } from "../../../runtime/system/changes/backups.ts";
import {
  type ChangeEntry,
  fileFingerprint,
  isOurAppSymlink,
  isUnchangedSinceOurWrite,
  readChangeEntries,
  recordFolder,
  resolveWriteTarget,
  saveChangeEntry,
  withRecordLock,
} from "../../../runtime/system/changes/changed-files-record.ts";
import { newChangeEntry } from "../../../runtime/system/changes/write-with-backup.ts";
import { HYPRLAND_TARGET_NAME } from "./apps-and-configs.ts";
import { loadUserPlans, outputIdsByPath } from "./track-output-files.ts";

/** Versions 1 and 2 of the journal both have these fields. */
interface JournalEntry {
  name: string;
  kind: string;
  path: string;
  madeFolder?: string;
}

/** What an earlier release recorded about one path. */
interface OldTraces {
  via: string;
  entry?: JournalEntry;
  digests?: string[];
  backups: string[];
  output?: string;
}

interface OldChange extends ChangeEntry {
  /** The backups that are still next to the file. */
  beside: string[];
  /** The digests were deleted with live/, so we only assume that an output wrote the current content. */
  isGuessed?: boolean;
}

type PartialChange = Pick<OldChange, "path" | "ours" | "backups"> & Partial<OldChange>;

const journalFile = (root: string): string => stateFile(root, "setup.json");
const digestsFile = (root: string): string => stateFile(root, "outputs.json");

/** Reads the journal and the digests. It uses the `known` paths to correct theirs if the home folder has moved. */
function readEarlierRecords(
  root: string,
  known: readonly string[],
): { journal: JournalEntry[]; allDigests: Record<string, string[]> } {
  const steps = readJsonIfThere<{ steps?: JournalEntry[] }>(journalFile(root))?.steps;
  const journal = Array.isArray(steps) ? steps.filter((entry) => typeof entry?.path === "string") : [];
  const digests = Object.entries(readJsonIfThere<Record<string, string | string[]>>(digestsFile(root)) ?? {});
  const ends = known.flatMap((path) => (path.startsWith(`${home()}/`) ? path.slice(home().length) : []));
  const [former] = [...journal.map(({ path }) => path), ...digests.map(([path]) => path)]
    .filter((path) => !known.includes(path) && !path.startsWith(`${home()}/`))
    .flatMap((path) => ends.flatMap((end) => (path.endsWith(end) ? path.slice(0, -end.length) : [])));
  const here = (path: string): string =>
    former && path.startsWith(`${former}/`) ? home() + path.slice(former.length) : path;
  return {
    journal: journal.map((entry) => ({
      ...entry,
      path: here(entry.path),
      madeFolder: entry.madeFolder && here(entry.madeFolder),
    })),
    allDigests: Object.fromEntries(digests.map(([path, each]) => [here(path), [each].flat()])),
  };
}

/** Returns the backups next to a file, oldest first. */
function backupsBeside(path: string): string[] {
  const stem = `${basename(path)}.hypricer-backup`;
  return listIfThere(dirname(path))
    .filter((name) => name.startsWith(stem) && /^(?:-\d+)?$/.test(name.slice(stem.length)))
    .sort((a, b) => a.length - b.length)
    .map((name) => join(dirname(path), name))
    .filter((file) => statIfThere(file)?.isFile());
}

/** Maps each path that `setup` may have backed up to its app. */
function pathsOfApps(): Map<string, string> {
  const ofApps = Object.values(builtInApps()).flatMap((app) => {
    const { edits, links } = appSetupSteps(app);
    const configs = [app.include ?? [], edits].flat().flatMap(({ config, others = [] }) => [config, ...others]);
    return [...configs, ...links.map(({ path }) => path)].map((path) => [resolveAppPath(path), app.name] as const);
  });
  return new Map([
    ...["conf", "lua"].map((end) => [resolveAppPath(`hypr/hyprland.${end}`), HYPRLAND_TARGET_NAME] as const),
    ...ofApps,
  ]);
}

/** Finds the file that was edited. The backup is next to the symlink, whose target may have changed since. */
function editedFile(path: string, backup: string | undefined): string {
  const [place, original] = [resolveWriteTarget(path), backup && readLatin1IfThere(backup)];
  const isIt = (file: string): boolean => {
    const content = readLatin1IfThere(file) ?? "";
    return content.startsWith(original ?? "") && content.includes("/live/", original?.length);
  };
  if (!original || linkTarget(path) === undefined || isIt(place)) return place;
  const neighbours = listIfThere(dirname(place)).map((name) => join(dirname(place), name));
  return neighbours.find(isIt) ?? place;
}

function ofLink({ via, digests, backups }: OldTraces): PartialChange {
  const path = resolveWriteTarget(via, true);
  // An output that wrote through our symlink later backed up our own text, so only the first backup is the user's.
  const ordered = digests ? backups.toReversed() : backups;
  return {
    path,
    isLink: true,
    created: backups.length === 0,
    ours: linkTarget(path) === undefined ? [] : [fileFingerprint(path) ?? ""],
    backups: ordered.map((file) => ({ file, replaced: true })),
  };
}

function ofOutput(
  { via, entry, digests, backups, output = basename(via) }: OldTraces,
  mayGuess: boolean,
): PartialChange {
  const [path, last] = [resolveWriteTarget(via), readLatin1IfThere(backups.at(-1) ?? "") ?? ""];
  // A backup that was cut off by a full disk shows that the output never wrote the file.
  const isGuessed = mayGuess && readLatin1IfThere(path)?.startsWith(last) === false;
  const wasEdited = entry !== undefined && entry.kind !== "create";
  return {
    path,
    app: entry?.name,
    output,
    holdsOutput: true,
    isGuessed,
    created: entry ? !wasEdited : backups.length === 0,
    // The old record does not say whether we created the folder. It is only ever removed if it is empty.
    madeFolder: backups.length === 0 ? dirname(path) : undefined,
    ours: isGuessed ? [fileFingerprint(path) ?? ""] : (digests ?? []),
    backups: backups.map((file, at) => ({ file, replaced: at > 0 || !wasEdited, migrated: true })),
  };
}

function ofEdit({ via, entry, backups }: OldTraces): PartialChange {
  const migrated = backups.map((file) => ({ file, migrated: true }));
  return { path: editedFile(via, backups[0]), created: entry?.kind === "create", ours: [], backups: migrated };
}

/** Merges two entries for one file. The earlier release's daemon may have written it again after a migration. */
function merged(old: OldChange, fresh: OldChange): OldChange {
  const { output, holdsOutput } = fresh.holdsOutput && isUnchangedSinceOurWrite(fresh) ? fresh : old;
  return {
    ...old,
    output,
    holdsOutput,
    ours: [...new Set([...fresh.ours, ...old.ours])],
    backups: [...old.backups, ...fresh.backups],
    beside: [...old.beside, ...fresh.beside],
  };
}

/** `outputs` are the ids of the profiles' outputs, by path. */
function earlierChanges(
  root: string,
  outputs: ReadonlyMap<string, string>,
  stored: readonly ChangeEntry[],
): OldChange[] {
  const apps = pathsOfApps();
  const { journal, allDigests } = readEarlierRecords(root, [...apps.keys(), ...outputs.keys()]);
  let everyOutput: ReadonlyMap<string, string> | undefined;
  const paths = [...journal.map(({ path }) => path), ...Object.keys(allDigests), ...outputs.keys(), ...apps.keys()];
  const changes = new Map<string, OldChange>();
  for (const via of new Set(paths.filter((path) => !path.startsWith(`${recordFolder()}/`)))) {
    const entry = journal.find(({ path }) => path === via);
    const digests = getOwn(allDigests, via);
    const traces: OldTraces = { via, entry, digests, backups: backupsBeside(via) };
    if (!entry && !digests && traces.backups.length === 0) continue;
    // Loading every profile takes a while, so it is done only for a backup that nothing else explains.
    if (!entry && !digests) everyOutput ??= outputIdsByPath(...loadUserPlans(root));
    traces.output = outputs.get(via) ?? everyOutput?.get(via);

    const isKnown = stored.some(({ path }) => path === resolveWriteTarget(via));
    const isOutput = digests !== undefined || (traces.output !== undefined && !entry);
    const isLink = entry?.kind === "link" || isOurAppSymlink(via);
    const found = isLink ? ofLink(traces) : isOutput ? ofOutput(traces, !digests && !isKnown) : ofEdit(traces);
    const made = journal.find(({ madeFolder }) => madeFolder && via.startsWith(`${madeFolder}/`))?.madeFolder;
    const fresh: OldChange = {
      ...newChangeEntry(root, via, found.path),
      app: entry?.name ?? apps.get(via),
      ...found,
      ...(made ? { madeFolder: resolveWriteTarget(made) } : {}),
      beside: traces.backups,
    };
    const known = stored.find(({ path }) => path === fresh.path);
    const old = changes.get(fresh.path) ?? (known && { ...known, beside: [] });
    changes.set(fresh.path, old ? merged(old, fresh) : fresh);
  }
  return [...changes.values()];
}

/** Returns the record as it will be after `migrateOldRecords`, without changing anything. */
export function previewMigratedChanges(root: string, outputs: ReadonlyMap<string, string>): ChangeEntry[] {
  const stored = readChangeEntries();
  const earlier = earlierChanges(root, outputs, stored);
  return [...earlier, ...stored.filter(({ id }) => !earlier.some((change) => change.id === id))];
}

/** It is safe to run again after a kill, because old data is deleted only after the record has it. */
export function migrateOldRecords(root: string, outputs: ReadonlyMap<string, string>): void {
  withRecordLock(() => {
    for (const { beside, isGuessed, ...change } of earlierChanges(root, outputs, readChangeEntries())) {
      const backups = change.backups.map((backup) => {
        if (!beside.includes(backup.file)) return backup;
        const file = chooseBackupPath(change.id, backup.file);
        writeBackup(backup.file, file);
        return { ...backup, file };
      });
      if (isGuessed && statIfThere(change.path)) backUpWithoutUndo(change.path);
      const distinct = backups.filter(({ file }, at) => !backups.slice(at + 1).some((later) => later.file === file));
      saveChangeEntry({ ...change, backups: distinct }, true);
      for (const file of beside) rmSync(file);
    }
    rmSync(journalFile(root), { force: true });
  });
}

/** Call this after the old daemon has stopped. Without its digests, it would mistake its text for the user's. */
export function finishMigration(root: string): void {
  rmSync(digestsFile(root), { force: true });
}
