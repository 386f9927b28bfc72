// What an app needs beside an include: links, small files, settings in its config, and those of the desktop.

import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { readAsset } from "../../../../codegen/assets.ts";
import { type App, type Fitting, fittingsOf } from "../../../../codegen/load/apps.ts";
import { linkTarget, readBytesIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { appPath } from "../../../../runtime/base/paths.ts";
import { asBytes } from "../../../../runtime/languages/byte-text.ts";
import { isLinkToApp } from "../../../../runtime/system/changes/record.ts";
import { settingsOfRoot } from "../../../../runtime/system/changes/settings.ts";
import { isAnotherRoots, linkSteps } from "../links.ts";
import { type Recorded, revertStep } from "../recorded.ts";
import type { Step } from "../steps.ts";
import { settingsSteps, settingsUndoSteps } from "./desktop.ts";
import { Settings } from "./settings.ts";

interface Fitted {
  root: string;
  name: string;
  /** In live/. */
  file: string;
  app?: App;
}

export interface Fit {
  isThere: boolean;
  /** With `add` off, it only mends one that is there. */
  steps(add: boolean): Step[];
  undoSteps(recorded: Recorded): Step[];
  /** It is a file that the app's config may name. */
  isNamed?: boolean;
}

/** With `all`, also those of the app's editions that are not in use. */
export function fitsOf(fitted: Fitted, all = false): Fit[] {
  const { app } = fitted;
  return app ? fittingsOf(app, all ? app.editions : editionsInUse(app)).map((fitting) => fitOf(fitted, fitting)) : [];
}

function editionsInUse({ editions }: App): App["editions"] {
  const used = editions?.filter(({ config }) => statIfThere(appPath(config)));
  // Some builds of the later ones also go by the first one's name.
  return used?.length
    ? used
    : editions?.filter(({ program }) => Bun.which(program, { PATH: process.env.PATH })).slice(-1);
}

function fitOf({ root, name, file }: Fitted, fitting: Fitting): Fit {
  if ("link" in fitting)
    return link(name, appPath(fitting.link), fitting.to ? join(dirname(file), fitting.to) : file, fitting.replaces);
  if ("make" in fitting) return made(name, file, fitting);
  if ("settings" in fitting) {
    return {
      isThere: settingsOfRoot(fitting.settings, root) !== undefined,
      steps: (add) => (add ? settingsSteps(root, fitting.settings) : []),
      undoSteps: () => settingsUndoSteps(root, fitting.settings),
    };
  }
  const settings = new Settings(name, fitting, file);
  return {
    isThere: settings.isThere,
    steps: (add) => (add ? settings.steps() : []),
    undoSteps: (recorded) => settings.undoSteps(recorded),
  };
}

function link(name: string, path: string, file: string, replaces = false): Fit {
  const isThere = isLinkToApp(path);
  return {
    isThere,
    isNamed: true,
    steps(add) {
      if (!isThere && linkTarget(path) !== undefined && add)
        return [
          { kind: "manual", name, path, task: "edit", why: `it is a link of your own, and should lead to ${file}` },
        ];
      return add || isThere ? linkSteps(name, path, file, replaces) : [];
    },
    undoSteps: (recorded) =>
      !isThere || isAnotherRoots(path, file) ? [] : [revertStep(name, path, recorded.at(path))],
  };
}

/** Beside it the daemon keeps a `copy` of the app's file. */
function made(name: string, file: string, { make, from, copy }: Extract<Fitting, { make: string }>): Fit {
  const path = appPath(make);
  const content = asBytes(readAsset(`templates/apps/${from}`));
  const isThere = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  const beside = copy && join(dirname(path), copy);
  return {
    isThere,
    isNamed: true,
    steps(add) {
      const about = content.split("\n").length > 6 ? "It describes our theme to the app." : undefined;
      const own: Step[] = add && !isThere ? [{ kind: "create", name, path, after: content, about }] : [];
      if (!beside || statIfThere(beside) || !(add || isThere)) return own;
      const after = readBytesIfThere(file) ?? "";
      return [
        ...own,
        { kind: "create", name, path: beside, after, about: "The daemon keeps the palette's colours in it." },
      ];
    },
    undoSteps() {
      const copies: Step[] = beside && statIfThere(beside) ? [{ kind: "delete", name, path: beside }] : [];
      if (!isThere) return copies;
      if (readBytesIfThere(path) === content) return [{ kind: "delete", name, path, before: content }, ...copies];
      return [{ kind: "manual", name, path, task: "edit", why: "you have changed it, so delete it yourself" }];
    },
  };
}
