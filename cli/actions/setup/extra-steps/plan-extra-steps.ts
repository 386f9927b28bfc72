// The setup steps that an app needs besides an include: symlinks, small files, settings in its config, and desktop
// settings.

import { dirname, join } from "node:path";
import { appSetupSteps, readAppFile } from "../../../../codegen/load/apps.ts";
import { linkTarget, pathExists, readLatin1IfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import type { Edition } from "../../../../runtime/outputs/apps/editions.ts";
import { editionsOf } from "../../../../runtime/outputs/apps/editions.ts";
import { followedShell } from "../../../../runtime/settings/runtime-toml.ts";
import { isOurAppSymlink } from "../../../../runtime/system/changes/changed-files-record.ts";
import { shellNames } from "../../../../runtime/system/desktop-shells/shells.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import { isPathInUse } from "../flatpaks.ts";
import { planRevertStep } from "../look-up-recorded-changes.ts";
import { leadsToAnotherRoot, planSymlinkSteps } from "../plan-symlinks.ts";
import type { SetupTarget } from "../setup-target.ts";
import { manualEditStep } from "../step-types.ts";
import { desktopSettingsTask } from "./back-up-gsettings.ts";
import { AppSettingsEditor } from "./edit-app-settings.ts";
import type { ExtraSetupTask } from "./task-type.ts";

/** With `all`, it also covers the editions and Flatpaks of the app that are not in use, and both roles of a shell. */
export function extraSetupTasks(target: SetupTarget, all = false): ExtraSetupTask[] {
  const { app, name, root, file } = target;
  if (!app) return [];
  const toFollow = setupCodeOf(name).followTasks?.(target) ?? [];
  if (!all && shellNames().includes(name) && followedShell(root) === name) return toFollow;
  const editions = editionsOf(name, app.editions);
  const { links, copies, creates, edits } = appSetupSteps(app, all || !editions ? editions : editionsInUse(editions));
  const fileOf = (part: string | undefined): string => (part ? join(dirname(file), part) : file);
  const inUse = ({ path }: { path: string }): boolean => all || isPathInUse(target, path);
  return [
    ...links
      .filter(inUse)
      .map(({ path, part, replaces }) => linkTask(name, resolveAppPath(path), fileOf(part), replaces)),
    ...copies
      .filter(inUse)
      .map(({ path, part }) => copyTask(name, resolveAppPath(path), fileOf(part), part ? "" : app.placeholder)),
    ...creates.filter(inUse).flatMap(({ path, from, copy }) => {
      const created = fileTask(name, resolveAppPath(path), readAppFile(app, from));
      return copy ? withCopy(created, copyTask(name, resolveAppPath(join(dirname(path), copy)), file)) : created;
    }),
    ...edits.filter(({ config }) => inUse({ path: config })).map((edit) => new AppSettingsEditor(name, edit, file)),
    ...(app.gsettings ? [desktopSettingsTask(root, name, app.gsettings)] : []),
    ...(setupCodeOf(name).tasks?.(target) ?? []),
    ...(all ? toFollow : []),
  ];
}

function editionsInUse(editions: Edition[]): Edition[] {
  const used = editions.filter(({ config }) => statIfThere(resolveAppPath(config)));
  // Some builds of later editions also install a program with the first edition's name.
  return used.length > 0 ? used : editions.filter(({ program }) => findProgram(program)).slice(-1);
}

export function linkTask(name: string, path: string, file: string, replaces = false): ExtraSetupTask {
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

/** A file whose text never changes. */
export function fileTask(name: string, path: string, text: string): ExtraSetupTask {
  const [content, isThere] = [toByteString(text), pathExists(path)];
  const about = content.split("\n").length > 6 ? "It describes our theme to the app." : undefined;
  return {
    isThere,
    isNamed: true,
    steps: (add) => (add && !isThere ? [{ kind: "create", name, path, after: content, about }] : []),
    undoSteps() {
      if (!isThere) return [];
      if (readLatin1IfThere(path) === content) return [{ kind: "delete", name, path, before: content }];
      return [manualEditStep(name, path, "you have changed it, so delete it yourself")];
    },
  };
}

/** A copy of `file`, which the daemon keeps up to date. */
function copyTask(name: string, path: string, file: string, placeholder = ""): ExtraSetupTask {
  const [isThere, about] = [statIfThere(path) !== undefined, "The daemon keeps the palette's colours in it."];
  return {
    isThere,
    isNamed: true,
    steps: (add) =>
      add && !isThere ? [{ kind: "create", name, path, after: readLatin1IfThere(file) ?? placeholder, about }] : [],
    undoSteps: () => (isThere ? [{ kind: "delete", name, path }] : []),
  };
}

/** The copy exists as long as the created file does. */
function withCopy(created: ExtraSetupTask, copy: ExtraSetupTask): ExtraSetupTask {
  return {
    ...created,
    steps: (add, draft) => [...created.steps(add, draft), ...copy.steps(add || created.isThere, draft)],
    undoSteps(recorded, draft) {
      const steps = created.undoSteps(recorded, draft);
      return steps.some(({ kind }) => kind === "manual") ? steps : [...steps, ...copy.undoSteps(recorded, draft)];
    },
  };
}
