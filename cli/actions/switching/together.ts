// Several changes of settings, and perhaps of profile, as one step that can be taken back.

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

/** All that it takes to go back. */
export interface Taken extends Step {
  profile: string;
  earlier: {
    profile?: string;
    running: boolean;
    /** Where the folder of wallpapers stood. */
    slideshow?: { folder: string; position?: Position };
  };
}

const PICTURE = wallpaperKey("");

/** Resolves once the desktop shows them. If it throws, the settings and the desktop are as they were. */
export async function takeChanges(
  root: string,
  profile: string,
  changes: readonly Change[],
  progress: Progress,
): Promise<Taken> {
  const earlier = await standing(root);
  const picture = changes.find(({ path, value }) => Bun.deepEquals(path, PICTURE) && typeof value === "string");
  const brought = differences(storedFor(root, profile), storedOnSwitching(root, profile));
  const step = await storeChanges(lenientPlan(root, profile), [
    ...brought,
    ...changes.filter((each) => each !== picture),
  ]);
  const taken: Taken = { ...step, profile, earlier };
  let isShown = false;
  try {
    taken.warnings.push(...(await Target.alone(root, profile, (target) => show(target, true, progress))));
    isShown = true;
    if (picture) {
      progress("Putting up the wallpaper");
      const { warnings } = await changeWallpaper(root, fromRoot(root, String(picture.value)), { profile });
      taken.warnings.push(...warnings);
      taken.after = withKey(taken.after, PICTURE, dig(storedFor(root, profile), PICTURE));
    }
  } catch (thrown) {
    // The first failure is the one that explains it.
    await (isShown ? takeBack(root, taken, progress) : unstore(root, taken)).catch(() => {});
    throw thrown;
  }
  return { ...taken, warnings: distinct(taken.warnings) };
}

/**
 * A profile that the user has switched to since stays, and so does a daemon that they have stopped. Where none had been
 * built before, this one goes on, with its earlier settings.
 */
export async function takeBack(root: string, taken: Taken, progress: Progress): Promise<Problem[]> {
  const { profile, earlier } = taken;
  await unstore(root, taken);
  if (builtProfile(root) !== profile) return [];
  const start = (await standing(root)).running && (earlier.running || earlier.profile === undefined);
  return Target.alone(root, earlier.profile ?? profile, (target) => show(target, start, progress));
}

async function unstore(root: string, { profile, before, after, earlier: { slideshow } }: Taken): Promise<void> {
  await changeStored(root, profile, (now) => reverted(before, after, now));
  if (slideshow) new Positions(root).set("", slideshow.folder, slideshow.position);
  // This daemon knows which picture was showing before its own.
  await Target.alone(root, profile, (target) => target.apply("wallpaper"));
}

async function standing(root: string): Promise<Taken["earlier"]> {
  const status = await tryAsk<Status>(root, { command: "status" });
  const folder = status?.look?.wallpapers.find(({ monitor }) => monitor === null)?.folder;
  return {
    profile: status?.profile ?? builtProfile(root),
    running: status !== undefined,
    slideshow: folder ? { folder, position: new Positions(root).get("", folder) } : undefined,
  };
}

/** With a build only where the running daemon will not do. */
async function show(target: Target, start: boolean, progress: Progress): Promise<Problem[]> {
  const { root, profile, status } = target;
  if (start && status && !needsBuild(root, status)) {
    publishCatalog(root);
    const { applies, warnings } = await target.apply("palette");
    if (applies !== "rebuild") return warnings;
  }
  return newsOf(await buildProfile(root, { profile, start, progress }));
}

function newsOf({ warnings, unwritten, missingInclude, replacedFiles }: Built): Problem[] {
  const unloaded = warning("TODO", "Hyprland does not load the theme yet.", "Run `hypricer setup` in a terminal.");
  const replaced = replacedFiles.map(({ path, backup }) =>
    warning("TODO", `An output has replaced ${shortenHome(path)}.`, `What it held is kept as ${shortenHome(backup)}.`),
  );
  return [...(missingInclude ? [unloaded] : []), ...replaced, ...warnings, ...unwritten];
}
