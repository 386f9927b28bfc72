// `install` and `update`: fetches each requested theme, and installs it unless it is up to date.

import { join } from "node:path";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../../codegen/load/settings-layers.ts";
import { type LockedTheme, THEME_NAME_PATTERN, THEMES_LOCK } from "../../../codegen/load/themes-lock.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { listIfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { getOwn, mapValues } from "../../../runtime/base/object-helpers.ts";
import {
  catchProblems,
  error,
  errorCode,
  errorPath,
  Failure,
  fail,
  type Problem,
} from "../../../runtime/base/problem.ts";
import { profilePath } from "../../../runtime/settings/settings-files.ts";
import { assertValidName } from "../valid-theme-name.ts";
import { type AddThemeResult, addFetchedTheme, type InstallPrompts } from "./add-fetched-theme.ts";
import { fetchTheme, parseThemeSource, themeNameFromSource } from "./fetch-theme.ts";
import { hasCurrentTrustRules, readInstallRecord } from "./install-record.ts";
import { type StagingArea, withStagingArea } from "./temp-folders.ts";
import { isSameLockEntry, readLockEntries, writeLockEntry } from "./themes-lock.ts";

export type InstallOutcome =
  | { kind: "brought"; brought: AddThemeResult }
  | { kind: "unchanged"; name: string; pin: LockedTheme; uncommitted?: boolean }
  | { kind: "failed"; name: string; problems: Problem[] };

const OTHER_NAME = "Give it another name with --name.";

/** Returns the themes that themes.lock lists, and those whose folder has an install record. */
function installedThemes(root: string): Record<string, LockedTheme> {
  const recorded = listIfThere(join(root, "themes")).flatMap((name) => {
    const pin = THEME_NAME_PATTERN.test(name) ? readInstallRecord(root, name)?.pin : undefined;
    return pin ? [[name, pin]] : [];
  });
  return { ...Object.fromEntries(recorded), ...readLockEntries(root) };
}

export function requireLockEntry(root: string, name: string): LockedTheme {
  const all = installedThemes(root);
  const isOther = new Root(root).themes().includes(name);
  const hint = isOther ? "It is built in, or your own." : suggest(name, Object.keys(all));
  return getOwn(all, name) ?? fail("theme-not-installed", `No theme "${name}" was installed.`, hint);
}

/** A new install must never hide or replace a built-in theme or one of the user's own. */
function refuseTaken(path: string, name: string): void {
  assertValidName(name, "theme", OTHER_NAME);
  if (readInstallRecord(path, name)) return;
  const root = new Root(path);
  if (root.isOwn(`themes/${name}`)) fail("already-exists", `You have a theme of your own named ${name}.`, OTHER_NAME);
  // A theme that themes.lock lists may have had its name before a built-in theme did.
  if (root.find(`themes/${name}/theme.toml`) && !getOwn(readLockEntries(path), name))
    fail("already-exists", `A built-in theme is named ${name}.`, OTHER_NAME);
}

function refuseOtherProfile(path: string, name: string): void {
  const root = new Root(path);
  const theme = root.find(profilePath(name)) && catchProblems([], () => loadSettings(root, name).theme);
  if (!theme || theme === name) return;
  const message = `Your profile ${name} uses the theme ${theme}, so \`use ${name}\` would choose that.`;
  fail("already-exists", message, OTHER_NAME);
}

/** A theme that was checked under older trust rules does not count, so that it is installed and checked again. */
function isInstalled(root: string, name: string, pin: LockedTheme): boolean {
  const record = readInstallRecord(root, name);
  return isSameLockEntry(record?.pin, pin) && hasCurrentTrustRules(record);
}

async function installOne(
  root: string,
  wanted: LockedTheme,
  given: string | undefined,
  staging: StagingArea,
  prompts: InstallPrompts,
): Promise<InstallOutcome> {
  if (given !== undefined) refuseTaken(root, given);
  const fetched = await fetchTheme(wanted, given, staging, prompts.progress);
  const { pin, uncommitted } = fetched;
  const name = given ?? themeNameFromSource(pin);
  refuseTaken(root, name);
  const [old, pinned] = [readInstallRecord(root, name)?.pin, getOwn(readLockEntries(root), name)];
  if (!old && !pinned) refuseOtherProfile(root, name);
  const { source } = pinned ?? old ?? pin;
  const question = `The theme ${name} is installed from another source. Replace it?`;
  if (source !== pin.source && !(await prompts.agrees(question, [source])))
    fail("declined", `The theme ${name} was not changed.`, OTHER_NAME);
  if (!isInstalled(root, name, pin))
    return { kind: "brought", brought: await addFetchedTheme(root, name, fetched, staging, prompts) };
  writeLockEntry(root, name, pin);
  return { kind: "unchanged", name, pin, uncommitted };
}

function problemsOf(thrown: unknown): Problem[] {
  if (thrown instanceof Failure) return thrown.problems;
  if (!errorCode(thrown)) throw thrown;
  const message = `The theme cannot be written: ${whyNotWritten(thrown)}.`;
  return [error("cannot-write", message, "Nothing was changed.", { file: errorPath(thrown) })];
}

/** A theme that fails does not stop the others. */
async function* installEach(
  root: string,
  requests: Array<[name: string | undefined, wanted: LockedTheme]>,
  prompts: InstallPrompts,
): AsyncGenerator<InstallOutcome> {
  for (const [name, wanted] of requests) {
    const isThere = name !== undefined && isInstalled(root, name, wanted);
    if (isThere) yield { kind: "unchanged", name, pin: wanted };
    else
      yield await withStagingArea(root, (staging) => installOne(root, wanted, name, staging, prompts)).catch(
        (thrown): InstallOutcome => ({ kind: "failed", name: name ?? "", problems: problemsOf(thrown) }),
      );
  }
}

export function installTheme(
  root: string,
  typed: string,
  name: string | undefined,
  prompts: InstallPrompts,
): AsyncGenerator<InstallOutcome> {
  return installEach(root, [[name, { source: parseThemeSource(typed) }]], prompts);
}

/** Installs each theme in themes.lock at its recorded commit. */
export function installLockedThemes(root: string, prompts: InstallPrompts): AsyncGenerator<InstallOutcome> {
  const pins = Object.entries(readLockEntries(root));
  const hint = "To install one: hypricer install URL";
  if (pins.length === 0) fail("nothing-to-restore", `No theme was named, and ${THEMES_LOCK} lists none.`, hint);
  return installEach(root, pins, prompts);
}

export function updateThemes(
  root: string,
  name: string | undefined,
  prompts: InstallPrompts,
): AsyncGenerator<InstallOutcome> {
  const pins = name === undefined ? installedThemes(root) : { [name]: requireLockEntry(root, name) };
  const newest = mapValues(pins, ({ source, folder }) => ({ source, folder }));
  return installEach(root, Object.entries(newest), prompts);
}
