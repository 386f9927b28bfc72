// Applies several changes of settings, and perhaps a change of profile, as one transaction that can be reverted.

import { lenientPlan } from "../../../codegen/load/load.ts";
import { publishCatalog } from "../../../codegen/load/schemes/built-in.ts";
import { fromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { distinct, type Problem, warning } from "../../../runtime/base/problem.ts";
import { dig } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { wallpaperKey } from "../../../runtime/theme/settings/look-layer.ts";
import { type Position, Positions } from "../../../runtime/theme/wallpaper/folder.ts";
import { type Built, buildProfile } from "../build.ts";
import { tryAsk } from "../daemon/client.ts";
import { needsBuild } from "../profiles.ts";
import { type Change, differences, reverted } from "../settings/changes.ts";
import { type Step, storeChanges } from "../settings/stored.ts";
import { changeStored, storedFor, withKey } from "../settings/stored-file.ts";
import { Target } from "./target.ts";
import { storedOnSwitching } from "./use.ts";
import { changeWallpaper } from "./wallpaper.ts";

type Progress = (step: string) => void;

/** Everything that is needed to revert a transaction. */
export interface Taken extends Step {
  profile: string;
  earlier: {
    profile?: string;
    running: boolean;
    /** The position in the wallpaper folder. */
    slideshow?: { folder: string; position?: Position };
  };
}

const PICTURE = wallpaperKey("");

/** Resolves once the desktop shows the changes. If it throws, the settings and the desktop are unchanged. */
export async function takeChanges(
  root: string,
  profile: string,
  changes: readonly Change[],
  progress: Progress,
): Promise<Taken> {
  const earlier = await currentState(root);
  const picture = changes.find(({ path, value }) => Bun.deepEquals(path, PICTURE) && typeof value === "string");
  const brought = differences(storedFor(root, profile), storedOnSwitching(root, profile));
  const allChanges = [...brought, ...changes.filter((each) => each !== picture)];
  const step = await storeChanges(lenientPlan(root, profile), allChanges);
  const taken: Taken = { ...step, profile, earlier };
  let isShown = false;
  try {
    taken.warnings.push(...(await Target.alone(root, profile, (target) => show(target, true, progress))));
    isShown = true;
    if (picture) {
      progress("Setting the wallpaper");
      const { warnings } = await changeWallpaper(root, fromRoot(root, String(picture.value)), { profile });
      taken.warnings.push(...warnings);
      taken.after = withKey(taken.after, PICTURE, dig(storedFor(root, profile), PICTURE));
    }
  } catch (thrown) {
    // Report the first failure, even if reverting fails too.
    await (isShown ? takeBack(root, taken, progress) : revertStored(root, taken)).catch(() => {});
    throw thrown;
  }
  return { ...taken, warnings: distinct(taken.warnings) };
}

/**
 * Reverts a transaction. It does not undo a later switch of profile, and does not start a daemon that the user has
 * stopped. If no profile had been built before, this profile keeps running with its earlier settings.
 */
export async function takeBack(root: string, taken: Taken, progress: Progress): Promise<Problem[]> {
  const { profile, earlier } = taken;
  await revertStored(root, taken);
  if (builtProfile(root) !== profile) return [];
  const start = (await currentState(root)).running && (earlier.running || earlier.profile === undefined);
  return Target.alone(root, earlier.profile ?? profile, (target) => show(target, start, progress));
}

async function revertStored(root: string, { profile, before, after, earlier: { slideshow } }: Taken): Promise<void> {
  await changeStored(root, profile, (now) => reverted(before, after, now));
  if (slideshow) new Positions(root).set("", slideshow.folder, slideshow.position);
  // Only the running daemon knows which picture was showing before it set one.
  await Target.alone(root, profile, (target) => target.apply("wallpaper"));
}

async function currentState(root: string): Promise<Taken["earlier"]> {
  const status = await tryAsk<Status>(root, { command: "status" });
  const folder = status?.look.wallpapers.find(({ monitor }) => monitor === null)?.folder;
  return {
    profile: status?.profile ?? builtProfile(root),
    running: status !== undefined,
    slideshow: folder ? { folder, position: new Positions(root).get("", folder) } : undefined,
  };
}

/** Shows the stored settings on the desktop. It builds only if the running daemon cannot apply them. */
async function show(target: Target, start: boolean, progress: Progress): Promise<Problem[]> {
  const { root, profile, status } = target;
  if (start && status && !needsBuild(root, status)) {
    publishCatalog(root);
    const { applies, warnings } = await target.apply("palette");
    if (applies !== "rebuild") return warnings;
  }
  return buildWarnings(await buildProfile(root, { profile, start, progress }));
}

function buildWarnings({ warnings, unwritten, missingInclude, replacedFiles }: Built): Problem[] {
  const unloaded = warning(
    "include-missing",
    "Hyprland does not load the theme yet.",
    "Run `hypricer setup` in a terminal.",
  );
  const replaced = replacedFiles.map(({ path, backup }) =>
    warning("file-replaced", `An output has replaced ${shortenHome(path)}.`, `The backup is ${shortenHome(backup)}.`),
  );
  return [...(missingInclude ? [unloaded] : []), ...replaced, ...warnings, ...unwritten];
}
