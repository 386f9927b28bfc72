// `setup` keeps a copy of the folder of each of the user's own apps in the record. An undo works from that copy, so the
// folder may have been changed or deleted since.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { copyFiles } from "../../../codegen/emit/daemon-project.ts";
import type { App, Apps } from "../../../codegen/load/apps.ts";
import { allApps, readCheckedApp, USER_APPS_FOLDER } from "../../../codegen/load/apps.ts";
import type { Root } from "../../../codegen/load/root-file-reader.ts";
import { listIfThere, removeEmptyFolders, statIfThere } from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { tryOrUndefined, warning } from "../../../runtime/base/problem.ts";
import {
  belongsToAnotherRoot,
  makeRecordFolder,
  readChangeEntries,
  recordFolder,
} from "../../../runtime/system/changes/changed-files-record.ts";

/** The keys of an app.toml that decide what `setup` leaves in the user's files. */
const SETUP_KEYS = ["file", "parts", "include", "links", "copies", "creates", "edits", "editions"] as const;

const savedFolder = (name = ""): string => join(recordFolder(), "apps", name);

export function saveAppFolder({ name, folder }: App): void {
  makeRecordFolder("apps");
  const isFile = (file: string): boolean => statIfThere(join(folder, file))?.isFile() === true;
  copyFiles(folder, savedFolder(name), listIfThere(folder).filter(isFile));
}

export function deleteSavedAppFolder(name: string): void {
  rmSync(savedFolder(name), { recursive: true, force: true });
  removeEmptyFolders(savedFolder(), (folder) => folder === savedFolder());
}

/** Returns the user's apps as they were when this root set them up. */
export function savedApps(root: string): Apps {
  const names = listIfThere(savedFolder());
  const ofOthers = names.length > 0 ? readChangeEntries().filter((change) => belongsToAnotherRoot(change, root)) : [];
  const apps = names
    .filter((name) => !ofOthers.some(({ app }) => app === name))
    .flatMap((name) => tryOrUndefined(() => readCheckedApp(savedFolder(name), false)) ?? []);
  return Object.fromEntries(apps.map((app) => [app.name, app]));
}

/** Returns a warning, by app, if what `setup` did for it no longer matches its folder. */
export function changedAppProblems(root: Root): Map<string, Problem> {
  const problems = new Map<string, Problem>();
  for (const [name, saved] of Object.entries(savedApps(root.path))) {
    const [now, file] = [getOwn(allApps(root), name), join(root.path, USER_APPS_FOLDER, name, "app.toml")];
    const undo = `Run \`hypricer setup --undo --only ${name}\``;
    const key = now && SETUP_KEYS.find((each) => !Bun.deepEquals(now[each], saved[each]));
    if (key) {
      const message = `The key "${key}" of the app ${name} has changed since it was set up.`;
      problems.set(name, warning("app-changed", message, `${undo}, and then \`hypricer setup\`.`, { file }));
    } else if (!now && !statIfThere(file))
      problems.set(
        name,
        warning("app-changed", `The app ${name} is still set up, but its folder is gone.`, `${undo}.`),
      );
  }
  return problems;
}
