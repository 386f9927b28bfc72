// `install` and `update`: fetches each requested theme, and installs it unless it is up to date.

import { join } from "node:path";
import { LOCK_FILE, type Pin, THEME_NAME } from "../../../codegen/load/pins.ts";
import { Root } from "../../../codegen/load/root.ts";
import { loadSettings } from "../../../codegen/load/settings.ts";
import { listIfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { collect, error, errorCode, errorPath, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { mapValues, own } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { profilePath } from "../../../runtime/theme/settings/layers.ts";
import { type Asking, type Brought, bring } from "./bring.ts";
import { atDesk, type Desk } from "./desk.ts";
import { pinsOf, samePin, storePin } from "./lock-file.ts";
import { hasCurrentRules, readRecord } from "./record.ts";
import { fetchTheme, nameOf, sourceOf } from "./source.ts";

export type Outcome =
  | { kind: "brought"; brought: Brought }
  | { kind: "unchanged"; name: string; pin: Pin; uncommitted?: boolean }
  | { kind: "failed"; name: string; problems: Problem[] };

const RESERVED_NAMES = ["next", "previous"];
const OTHER_NAME = "Give it another name with --name.";

/** Returns the themes that themes.lock lists, and those whose folder has an install record. */
function installedThemes(root: string): Record<string, Pin> {
  const recorded = listIfThere(join(root, "themes")).flatMap((name) => {
    const pin = THEME_NAME.test(name) ? readRecord(root, name)?.pin : undefined;
    return pin ? [[name, pin]] : [];
  });
  return { ...Object.fromEntries(recorded), ...pinsOf(root) };
}

export function pinOf(root: string, name: string): Pin {
  const all = installedThemes(root);
  const isOther = new Root(root).themes().includes(name);
  const hint = isOther ? "It is built in, or your own." : suggest(name, Object.keys(all));
  return own(all, name) ?? fail("theme-not-installed", `No theme "${name}" was installed.`, hint);
}

/** An install must never hide or replace a built-in theme or one of the user's own. */
function refuseTaken(path: string, name: string): void {
  if (!THEME_NAME.test(name) || RESERVED_NAMES.includes(name))
    fail("invalid-name", `"${name}" cannot be a theme's name.`, `${OTHER_NAME} Use letters, digits, _ and -.`);
  if (readRecord(path, name)) return;
  const root = new Root(path);
  if (root.isOwn(`themes/${name}`)) fail("already-exists", `You have a theme of your own named ${name}.`, OTHER_NAME);
  if (root.find(`themes/${name}/theme.toml`)) fail("already-exists", `A built-in theme is named ${name}.`, OTHER_NAME);
}

function refuseOtherProfile(path: string, name: string): void {
  const root = new Root(path);
  const theme = root.find(profilePath(name)) && collect([], () => loadSettings(root, name).theme);
  if (theme && theme !== name)
    fail(
      "already-exists",
      `Your profile ${name} uses the theme ${theme}, so \`use ${name}\` would choose that.`,
      OTHER_NAME,
    );
}

/** A theme that was checked under older trust rules does not count, so that it is installed and checked again. */
function isInstalled(root: string, name: string, pin: Pin): boolean {
  const record = readRecord(root, name);
  return samePin(record?.pin, pin) && hasCurrentRules(record);
}

async function installOne(
  root: string,
  wanted: Pin,
  given: string | undefined,
  staging: Desk,
  prompts: Asking,
): Promise<Outcome> {
  if (given !== undefined) refuseTaken(root, given);
  const fetched = await fetchTheme(wanted, given, staging, prompts.progress);
  const { pin, uncommitted } = fetched;
  const name = given ?? nameOf(pin);
  refuseTaken(root, name);
  const [old, pinned] = [readRecord(root, name)?.pin, own(pinsOf(root), name)];
  if (!old && !pinned) refuseOtherProfile(root, name);
  const { source } = pinned ?? old ?? pin;
  if (
    source !== pin.source &&
    !(await prompts.agrees(`${name} is installed from another place. Replace it?`, [source]))
  )
    fail("declined", `${name} was not changed.`, OTHER_NAME);
  if (!isInstalled(root, name, pin))
    return { kind: "brought", brought: await bring(root, name, fetched, staging, prompts) };
  storePin(root, name, pin);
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
  requests: Array<[name: string | undefined, wanted: Pin]>,
  prompts: Asking,
): AsyncGenerator<Outcome> {
  for (const [name, wanted] of requests) {
    const isThere = name !== undefined && isInstalled(root, name, wanted);
    if (isThere) yield { kind: "unchanged", name, pin: wanted };
    else
      yield await atDesk(root, (staging) => installOne(root, wanted, name, staging, prompts)).catch(
        (thrown): Outcome => ({ kind: "failed", name: name ?? "", problems: problemsOf(thrown) }),
      );
  }
}

export function installTheme(
  root: string,
  typed: string,
  name: string | undefined,
  prompts: Asking,
): AsyncGenerator<Outcome> {
  return installEach(root, [[name, { source: sourceOf(typed) }]], prompts);
}

/** Installs each theme in themes.lock at its recorded commit. */
export function restoreThemes(root: string, prompts: Asking): AsyncGenerator<Outcome> {
  const pins = Object.entries(pinsOf(root));
  if (pins.length === 0)
    fail(
      "nothing-to-restore",
      `There is no theme in a ${LOCK_FILE} to restore.`,
      "To install one: hypricer install URL",
    );
  return installEach(root, pins, prompts);
}

export function updateThemes(root: string, name: string | undefined, prompts: Asking): AsyncGenerator<Outcome> {
  const pins = name === undefined ? installedThemes(root) : { [name]: pinOf(root, name) };
  const newest = mapValues(pins, ({ source, folder }) => ({ source, folder }));
  return installEach(root, Object.entries(newest), prompts);
}
