// The setup steps that an app needs besides an include: symlinks, small files, settings in its config, and desktop
// settings.

import { dirname, join } from "node:path";
import { readAsset } from "../../../../codegen/assets.ts";
import { type App, type AppSetupStep, appSetupSteps } from "../../../../codegen/load/built-in-apps.ts";
import { linkTarget, pathExists, readBytesIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { appPath } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { settingsOfRoot } from "../../../../runtime/system/changes/desktop-settings.ts";
import { isLinkToAppFile } from "../../../../runtime/system/changes/record.ts";
import { type RecordedChanges, revertStep } from "../recorded-changes.ts";
import { editByHand, type SetupStep } from "../steps.ts";
import { leadsToAnotherRoot, planSymlinkSteps } from "../symlinks.ts";
import { AppSettingsEditor } from "./app-settings.ts";
import { desktopSettingsSteps, desktopSettingsUndoSteps } from "./desktop-settings.ts";

interface AppTarget {
  root: string;
  name: string;
  /** The app's file in live/. */
  file: string;
  app?: App;
}

export interface SetupExtra {
  isThere: boolean;
  /** If `add` is false, it only repairs what already exists. */
  steps(add: boolean): SetupStep[];
  undoSteps(recorded: RecordedChanges): SetupStep[];
  /** Whether this is a file that the app's config may refer to. */
  isNamed?: boolean;
}

/** With `all`, it also covers the editions of the app that are not in use. */
export function setupExtrasOf(fitted: AppTarget, all = false): SetupExtra[] {
  const { app } = fitted;
  return app ? appSetupSteps(app, all ? app.editions : editionsInUse(app)).map((extra) => extraOf(fitted, extra)) : [];
}

function editionsInUse({ editions }: App): App["editions"] {
  const used = editions?.filter(({ config }) => statIfThere(appPath(config)));
  // Some builds of later editions also install a program with the first edition's name.
  return used?.length
    ? used
    : editions?.filter(({ program }) => Bun.which(program, { PATH: process.env.PATH })).slice(-1);
}

function extraOf({ root, name, file }: AppTarget, extra: AppSetupStep): SetupExtra {
  if ("link" in extra)
    return linkExtra(name, appPath(extra.link), extra.to ? join(dirname(file), extra.to) : file, extra.replaces);
  if ("make" in extra) return fileExtra(name, file, extra);
  if ("settings" in extra) {
    return {
      isThere: settingsOfRoot(extra.settings, root) !== undefined,
      steps: (add) => (add ? desktopSettingsSteps(root, extra.settings) : []),
      undoSteps: () => desktopSettingsUndoSteps(root, extra.settings),
    };
  }
  return new AppSettingsEditor(name, extra, file);
}

function linkExtra(name: string, path: string, file: string, replaces = false): SetupExtra {
  const isThere = isLinkToAppFile(path);
  return {
    isThere,
    isNamed: true,
    steps(add) {
      if (!isThere && linkTarget(path) !== undefined && add)
        return [editByHand(name, path, `it is your own symlink, and should lead to ${file}`)];
      return add || isThere ? planSymlinkSteps(name, path, file, replaces) : [];
    },
    undoSteps: (recorded) =>
      !isThere || leadsToAnotherRoot(path, file) ? [] : [revertStep(name, path, recorded.at(path))],
  };
}

/** A file that `setup` creates. With `copy`, the daemon keeps a copy of the app's file next to it. */
function fileExtra(
  name: string,
  file: string,
  { make, from, copy }: Extract<AppSetupStep, { make: string }>,
): SetupExtra {
  const path = appPath(make);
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
      return [...own, { kind: "create", name, path: beside, after: readBytesIfThere(file) ?? "", about: note }];
    },
    undoSteps() {
      const copies: SetupStep[] = beside && statIfThere(beside) ? [{ kind: "delete", name, path: beside }] : [];
      if (!isThere) return copies;
      if (readBytesIfThere(path) === content) return [{ kind: "delete", name, path, before: content }, ...copies];
      return [editByHand(name, path, "you have changed it, so delete it yourself")];
    },
  };
}
