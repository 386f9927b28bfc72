// `install` and `update`.

import { join } from "node:path";
import { LOCK_FILE, type Pin, THEME_NAME } from "../../../codegen/load/pins.ts";
import { Root } from "../../../codegen/load/root.ts";
import { loadSettings } from "../../../codegen/load/settings.ts";
import { listIfThere, whyNotWritten } from "../../../runtime/base/files.ts";
import { collect, error, errorCode, errorPath, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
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

const STEPS = ["next", "previous"];
const OTHER_NAME = "Give it another name with --name.";

/** By the lock file, or by their own folders. */
export function installedThemes(root: string): Record<string, Pin> {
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
  return own(all, name) ?? fail("TODO", `No theme "${name}" was installed.`, hint);
}

/** A theme or a profile that is not an installed one is never hidden or replaced. */
function refuseTaken(path: string, name: string): void {
  if (!THEME_NAME.test(name) || STEPS.includes(name))
    fail("TODO", `"${name}" cannot be a theme's name.`, `${OTHER_NAME} Use letters, digits, _ and -.`);
  if (readRecord(path, name)) return;
  const root = new Root(path);
  if (root.isOwn(`themes/${name}`)) fail("TODO", `You have a theme of your own named ${name}.`, OTHER_NAME);
  if (root.find(`themes/${name}/theme.toml`)) fail("TODO", `A built-in theme is named ${name}.`, OTHER_NAME);
}

function refuseOtherProfile(path: string, name: string): void {
  const root = new Root(path);
  const theme = root.find(profilePath(name)) && collect([], () => loadSettings(root, name).theme);
  if (theme && theme !== name)
    fail("TODO", `Your profile ${name} is of the theme ${theme}, and \`use ${name}\` would take that.`, OTHER_NAME);
}

/** A theme that was judged by older rules is installed again, and so judged again. */
function isInstalled(root: string, name: string, pin: Pin): boolean {
  const record = readRecord(root, name);
  return samePin(record?.pin, pin) && hasCurrentRules(record);
}

async function take(
  root: string,
  wanted: Pin,
  given: string | undefined,
  desk: Desk,
  asking: Asking,
): Promise<Outcome> {
  if (given !== undefined) refuseTaken(root, given);
  const fetched = await fetchTheme(wanted, given, desk, asking.progress);
  const { pin, uncommitted } = fetched;
  const name = given ?? nameOf(pin);
  refuseTaken(root, name);
  const [old, pinned] = [readRecord(root, name)?.pin, own(pinsOf(root), name)];
  if (!old && !pinned) refuseOtherProfile(root, name);
  const other = [pinned ?? old].find((each) => each && each.source !== pin.source);
  if (other && !(await asking.agrees(`${name} is installed from another place. Replace it?`, [other.source])))
    fail("TODO", `${name} stays as it is.`, OTHER_NAME);
  if (!isInstalled(root, name, pin))
    return { kind: "brought", brought: await bring(root, name, fetched, desk, asking) };
  storePin(root, name, pin);
  return { kind: "unchanged", name, pin, uncommitted };
}

function problemsOf(thrown: unknown): Problem[] {
  if (thrown instanceof Failure) return thrown.problems;
  if (!errorCode(thrown)) throw thrown;
  return [
    error("TODO", `The theme cannot be put in place: ${whyNotWritten(thrown)}.`, "Nothing was changed.", {
      file: errorPath(thrown),
    }),
  ];
}

/** One that fails does not stop the others. */
async function* takeEach(
  root: string,
  wishes: Array<[name: string | undefined, wanted: Pin]>,
  asking: Asking,
): AsyncGenerator<Outcome> {
  for (const [name, wanted] of wishes) {
    const isThere = name !== undefined && isInstalled(root, name, wanted);
    if (isThere) yield { kind: "unchanged", name, pin: wanted };
    else
      yield await atDesk(root, (desk) => take(root, wanted, name, desk, asking)).catch(
        (thrown): Outcome => ({ kind: "failed", name: name ?? "", problems: problemsOf(thrown) }),
      );
  }
}

export function installTheme(
  root: string,
  typed: string,
  name: string | undefined,
  asking: Asking,
): AsyncGenerator<Outcome> {
  return takeEach(root, [[name, { source: sourceOf(typed) }]], asking);
}

/** Each at the commit that the lock file has. */
export function restoreThemes(root: string, asking: Asking): AsyncGenerator<Outcome> {
  const pins = Object.entries(pinsOf(root));
  if (pins.length === 0)
    fail("TODO", `There is no theme in a ${LOCK_FILE} to restore.`, "To install one: hypricer install URL");
  return takeEach(root, pins, asking);
}

export function updateThemes(root: string, name: string | undefined, asking: Asking): AsyncGenerator<Outcome> {
  const pins: Array<[string, Pin]> =
    name === undefined ? Object.entries(installedThemes(root)) : [[name, pinOf(root, name)]];
  return takeEach(
    root,
    pins.map(([each, { source, folder }]) => [each, { source, folder }]),
    asking,
  );
}
