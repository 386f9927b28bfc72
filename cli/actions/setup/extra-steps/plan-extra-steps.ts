// The setup steps that an app needs besides an include: symlinks, small files, settings in its config, and desktop
// settings.

import { dirname, join } from "node:path";
import { readAsset } from "../../../../codegen/bundled-files.ts";
import { type AppSetupStep, appSetupSteps, type BuiltInApp } from "../../../../codegen/load/built-in-apps.ts";
import { linkTarget, pathExists, readLatin1IfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { isOurAppSymlink } from "../../../../runtime/system/changes/changed-files-record.ts";
import { recordIfOwnedByRoot } from "../../../../runtime/system/changes/original-gsettings.ts";
import { planRevertStep, type RecordedChanges } from "../look-up-recorded-changes.ts";
import { leadsToAnotherRoot, planSymlinkSteps } from "../plan-symlinks.ts";
import { manualEditStep, type SetupStep } from "../step-types.ts";
import { desktopSettingsSteps, desktopSettingsUndoSteps } from "./back-up-gsettings.ts";
import { AppSettingsEditor } from "./edit-app-settings.ts";

interface AppTarget {
  root: string;
  name: string;
  /** The app's file in live/. */
  file: string;
  app?: BuiltInApp;
}

export interface ExtraSetupTask {
  isThere: boolean;
  /** If `add` is false, it only repairs what already exists. */
  steps(add: boolean): SetupStep[];
  undoSteps(recorded: RecordedChanges): SetupStep[];
  /** Whether this is a file that the app's config may refer to. */
  isNamed?: boolean;
}

/** With `all`, it also covers the editions of the app that are not in use. */
export function extraSetupTasks(fitted: AppTarget, all = false): ExtraSetupTask[] {
  const { app } = fitted;
  return app ? appSetupSteps(app, all ? app.editions : editionsInUse(app)).map((extra) => extraOf(fitted, extra)) : [];
}

function editionsInUse({ editions }: BuiltInApp): BuiltInApp["editions"] {
  const used = editions?.filter(({ config }) => statIfThere(resolveAppPath(config)));
  // Some builds of later editions also install a program with the first edition's name.
  return used?.length
    ? used
    : editions?.filter(({ program }) => Bun.which(program, { PATH: process.env.PATH })).slice(-1);
}

function extraOf({ root, name, file }: AppTarget, extra: AppSetupStep): ExtraSetupTask {
  if ("link" in extra)
    return linkExtra(name, resolveAppPath(extra.link), extra.to ? join(dirname(file), extra.to) : file, extra.replaces);
  if ("make" in extra) return fileExtra(name, file, extra);
  if ("settings" in extra) {
    return {
      isThere: recordIfOwnedByRoot(extra.settings, root) !== undefined,
      steps: (add) => (add ? desktopSettingsSteps(root, extra.settings) : []),
      undoSteps: () => desktopSettingsUndoSteps(root, extra.settings),
    };
  }
  return new AppSettingsEditor(name, extra, file);
}

function linkExtra(name: string, path: string, file: string, replaces = false): ExtraSetupTask {
  const isThere = isOurAppSymlink(path);
  return {
    isThere,
    isNamed: true,
    steps(add) {
      if (!isThere && linkTarget(path) !== undefined && add)
        return [manualEditStep(name, path, `it is your own symlink, and should lead to ${file}`)];
      return add || isThere ? planSymlinkSteps(name, path, file, replaces) : [];
    },
    undoSteps: (recorded) =>
      !isThere || leadsToAnotherRoot(path, file) ? [] : [planRevertStep(name, path, recorded.at(path))],
  };
}

/** A file that `setup` creates. With `copy`, the daemon keeps a copy of the app's file next to it. */
function fileExtra(
  name: string,
  file: string,
  { make, from, copy }: Extract<AppSetupStep, { make: string }>,
): ExtraSetupTask {
  const path = resolveAppPath(make);
  const content = toByteString(readAsset(`templates/apps/${from}`));
  const isThere = pathExists(path);
  const beside = copy && join(dirname(path), copy);
  return {
    isThere,
    isNamed: true,
    steps(add) {
      const about = content.split("\n").length > 6 ? "It describes our theme to the app." : undefined;
      const own: SetupStep[] = add && !isThere ? [{ kind: "create", name, path, after: content, about }] : [];
      if (!beside || statIfThere(beside) || !(add || isThere)) return own;
      const note = "The daemon keeps the palette's colours in it.";
      return [...own, { kind: "create", name, path: beside, after: readLatin1IfThere(file) ?? "", about: note }];
    },
    undoSteps() {
      const copies: SetupStep[] = beside && statIfThere(beside) ? [{ kind: "delete", name, path: beside }] : [];
      if (!isThere) return copies;
      if (readLatin1IfThere(path) === content) return [{ kind: "delete", name, path, before: content }, ...copies];
      return [manualEditStep(name, path, "you have changed it, so delete it yourself")];
    },
  };
}
