// Plans the symlinks through which an app finds our file in its own folder.

import { basename, dirname, resolve } from "node:path";
import { followLinks, linkTarget, pathExists, statIfThere } from "../../../runtime/base/files.ts";
import { home, shortenHome } from "../../../runtime/base/paths.ts";
import { error } from "../../../runtime/base/problem.ts";
import { relativeIfInHome } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { manualEditStep, RUN_SETUP_HINT, type SetupStep } from "./step-types.ts";

const REPLACED =
  "The existing file is backed up. If another program writes to it, that lasts only until the palette changes.";

/** The symlink is relative, so that it also works in another home. With `replaces`, an existing file is backed up. */
export function planSymlinkSteps(name: string, path: string, file: string, replaces = false): SetupStep[] {
  const target = relativeIfInHome(followLinks(dirname(path)), resolve(followLinks(dirname(file)), basename(file)));
  const now = linkTarget(path);
  if (now === target) return [];
  if (replaces && now === undefined && statIfThere(path)?.isFile())
    return [{ kind: "link", name, path, target, about: REPLACED }];
  if (now === undefined && pathExists(path))
    return [manualEditStep(name, path, `it should be a symlink to ${shortenHome(file)}`)];
  const message = `${name}'s symlink points to ${now}, outside this hypricer root.`;
  const isStale = now !== undefined && followLinks(path) !== followLinks(file);
  const faults = isStale ? [error("link-wrong-path", message, RUN_SETUP_HINT, { file: path })] : [];
  return [{ kind: "link", name, path, target, faults: now === undefined ? undefined : faults }];
}

/** Whether `path` leads to a file of another root. Only that root may undo it. */
export function leadsToAnotherRoot(path: string | undefined, file: string): boolean {
  const real = followLinks(path ?? file);
  return real !== followLinks(file) && real.startsWith(`${followLinks(home())}/`) && statIfThere(real) !== undefined;
}
