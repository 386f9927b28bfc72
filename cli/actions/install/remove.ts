// `remove`: deletes an installed theme, after checking what depends on it.

import { Root } from "../../../codegen/load/root-folder.ts";
import { loadSettings, loadThemes } from "../../../codegen/load/settings-layers.ts";
import { collectProblems } from "../../../runtime/base/problem.ts";
import { builtProfile } from "../../../runtime/daemon/last-build.ts";
import { profilePath } from "../../../runtime/theme/settings/layers.ts";
import type { InstallPrompts } from "./add-theme.ts";
import { requireLockEntry } from "./install.ts";
import { findUserEdits, readInstallRecord } from "./install-record.ts";
import { writeLockEntry } from "./lock-file.ts";
import { withStagingArea } from "./staging.ts";

/** Whether the profile uses the theme `name`, or a theme that extends it. */
function usesTheme(path: string, profile: string, name: string): boolean {
  const root = new Root(path);
  // For a theme with no profile, loadSettings would list all the themes.
  const themes = collectProblems([], () =>
    root.find(profilePath(profile)) ? loadSettings(root, profile).themes : loadThemes(root, profile),
  );
  return themes?.some(({ folder }) => folder === `themes/${name}`) === true;
}

/** Whether the daemon was last built from this theme. */
export function isThemeInUse(root: string, name: string): boolean {
  const profile = builtProfile(root);
  return profile !== undefined && usesTheme(root, profile, name);
}

function dependents(path: string, name: string): string[] {
  const root = new Root(path);
  return root
    .profiles()
    .filter((each) => (each !== name || root.find(profilePath(each))) && usesTheme(path, each, name));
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
    if (record) {
      const edited = [...findUserEdits(root, name, record)].flatMap(([path, file]) => (file ? path : []));
      const inUse = "It is in use. The desktop keeps its colours until you `hypricer use` another.";
      const losses = [
        ...(isThemeInUse(root, name) ? [inUse] : []),
        ...dependents(root, name).map((profile) => `Your ${profile} is made from it, and cannot be built without it.`),
        ...edited.map((path) => `You have changed or added ${path}, which will be deleted too.`),
      ];
      if (losses.length > 0 && !(await prompts.agrees(`Remove ${name}?`, losses))) return "declined";
    }
    writeLockEntry(root, name, undefined);
    if (record) staging.discard(name);
    return record ? "removed" : "unpinned";
  });
}
