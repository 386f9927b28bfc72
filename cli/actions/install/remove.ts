// `remove`: deletes an installed theme, after checking what depends on it.

import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings, loadThemeChain } from "../../../codegen/load/settings-layers.ts";
import { catchProblems } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { profilePath } from "../../../runtime/settings/settings-files.ts";
import type { InstallPrompts } from "./add-fetched-theme.ts";
import { requireLockEntry } from "./install-and-update.ts";
import { findUserEdits, type InstallRecord, readInstallRecord } from "./install-record.ts";
import { withStagingArea } from "./temp-folders.ts";
import { writeLockEntry } from "./themes-lock.ts";

/** Whether the profile uses the theme `name`, or a theme that extends it. */
function usesTheme(path: string, profile: string, name: string): boolean {
  const root = new Root(path);
  // For a theme with no profile, loadSettings would list all the themes.
  const themes = catchProblems([], () =>
    root.find(profilePath(profile)) ? loadSettings(root, profile).themes : loadThemeChain(root, profile),
  );
  return themes?.some(({ folder }) => folder === `themes/${name}`) === true;
}

/** Whether the daemon was last built from this theme. */
export function isThemeInUse(root: string, name: string): boolean {
  const profile = lastBuiltProfile(root);
  return profile !== undefined && usesTheme(root, profile, name);
}

function describeLosses(path: string, name: string, record: InstallRecord): string[] {
  const root = new Root(path);
  const edited = [...findUserEdits(path, name, record)].flatMap(([inner, file]) => (file ? inner : []));
  const profiles = root.profiles().filter((each) => each !== name || root.isOwn(profilePath(each)));
  const dependents = profiles.filter((each) => usesTheme(path, each, name));
  const inUse = "The theme is in use. The desktop keeps its colours until you `hypricer use` another.";
  return [
    ...(isThemeInUse(path, name) ? [inUse] : []),
    ...dependents.map((profile) => `Your ${profile} is based on this theme, and cannot be built without it.`),
    ...edited.map((file) => `You have changed or added ${file}, which will be deleted too.`),
  ];
}

/** Returns `unpinned` if the theme has no install record. Then a folder of that name is the user's own, and is kept. */
export function removeTheme(
  root: string,
  name: string,
  prompts: Pick<InstallPrompts, "agrees">,
): Promise<"removed" | "unpinned" | "declined"> {
  return withStagingArea(root, async (staging) => {
    requireLockEntry(root, name);
    const record = readInstallRecord(root, name);
    const losses = record ? describeLosses(root, name, record) : [];
    if (losses.length > 0 && !(await prompts.agrees(`Remove ${name}?`, losses))) return "declined";
    writeLockEntry(root, name, undefined);
    if (record) staging.discard(name);
    return record ? "removed" : "unpinned";
  });
}
