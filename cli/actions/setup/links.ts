// The symlinks by which an app finds our file in a folder of its own.

import { lstatSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { followLinks, linkTarget, statIfThere } from "../../../runtime/base/files.ts";
import { home, shortenHome } from "../../../runtime/base/paths.ts";
import { error } from "../../../runtime/base/problem.ts";
import { relativeInHome } from "../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { MEND, type Step } from "./steps.ts";

const REPLACED =
  "The file that is there is backed up. What another program writes there lasts until the palette changes.";

/** One that holds in another home. With `replaces`, a file in its place is backed up. */
export function linkSteps(name: string, path: string, file: string, replaces = false): Step[] {
  const [folder, real] = [dirname(path), dirname(file)].map((each) => followLinks(each)) as [string, string];
  const target = relativeInHome(folder, resolve(real, basename(file)));
  const now = linkTarget(path);
  if (now === target) return [];
  if (replaces && now === undefined && statIfThere(path)?.isFile())
    return [{ kind: "link", name, path, target, about: REPLACED }];
  if (now === undefined && lstatSync(path, { throwIfNoEntry: false }))
    return [{ kind: "manual", name, path, task: "edit", why: `it should be a symlink to ${shortenHome(file)}` }];
  const stale = now !== undefined && followLinks(path) !== followLinks(file);
  const faults = stale
    ? [error("TODO", `${name}'s link leads to ${now}, which is not this root's.`, MEND, { file: path })]
    : [];
  return [{ kind: "link", name, path, target, faults: now === undefined ? undefined : faults }];
}

/** It is that root's to undo. */
export function isAnotherRoots(path: string | undefined, file: string): boolean {
  const real = followLinks(path ?? file);
  return real !== followLinks(file) && real.startsWith(`${followLinks(home())}/`) && statIfThere(real) !== undefined;
}
