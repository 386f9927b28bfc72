// Several changes of settings, and perhaps of profile, as one step that can be taken back.

import { lenientPlan } from "../../../codegen/load/load.ts";
import { publishCatalog } from "../../../codegen/load/schemes/built-in.ts";
import { fromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { distinct, type Problem, warning } from "../../../runtime/base/problem.ts";
import type { Table } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { type Position, Positions } from "../../../runtime/theme/wallpaper/folder.ts";
import type { Built } from "../build.ts";
import { tryAsk } from "../daemon/client.ts";
import { stopDaemon } from "../daemon/lifecycle.ts";
import { needsBuild } from "../profiles.ts";
import { type Change, reversal, withChanges } from "../settings/changes.ts";
import { storeChanges } from "../settings/stored.ts";
import { changeStored, storedFor } from "../settings/stored-file.ts";
import { Target } from "./target.ts";
import { useProfile } from "./use.ts";
import { changeWallpaper } from "./wallpaper.ts";

type Progress = (step: string) => void;

/** All that it takes to go back. */
export interface Taken {
  profile: string;
  /** What was stored for it. */
  before: Table;
  after: Table;
  earlier: {
    profile?: string;
    running: boolean;
    /** Where the folder of wallpapers stood. */
    slideshow?: { folder: string; position?: Position };
  };
  warnings: Problem[];
}

function isPicture({ path, value }: Change): boolean {
  return path.join(".") === "wallpaper.image" && typeof value === "string";
}

/** Resolves once the desktop shows them. If it throws, the settings and the desktop are as they were. */
export async function takeChanges(
  root: string,
  profile: string,
  changes: readonly Change[],
  progress: Progress,
): Promise<Taken> {
  const [before, earlier] = [storedFor(root, profile), await standing(root)];
  const picture = changes.find(isPicture);
  const others = changes.filter((change) => change !== picture);
  const warnings = await storeChanges(lenientPlan(root, profile), others);
  const taken = (): Taken => ({
    profile,
    before,
    after: storedFor(root, profile),
    earlier,
    warnings: distinct(warnings),
  });
  try {
    warnings.push(...(await show(root, profile, progress)));
    if (picture) {
      progress("Putting up the wallpaper");
      warnings.push(...(await changeWallpaper(root, fromRoot(root, String(picture.value)), { profile })).warnings);
    }
  } catch (thrown) {
    // The first failure is the one that explains it.
    await takeBack(root, taken(), progress).catch(() => {});
    throw thrown;
  }
  return taken();
}

/** Where no profile had been built before, this one goes on running, with its earlier settings. */
export async function takeBack(root: string, taken: Taken, progress: Progress): Promise<Problem[]> {
  const { profile, before, after, earlier } = taken;
  await changeStored(root, profile, (now) => withChanges(now, reversal(before, after, now)));
  if (earlier.slideshow) new Positions(root).set("", earlier.slideshow.folder, earlier.slideshow.position);
  // This daemon knows which picture was showing before its own.
  const { applies } = await Target.alone(root, profile, (target) => target.apply("wallpaper"));
  const untouched = applies === "next run" && !earlier.running && builtProfile(root) === earlier.profile;
  if (untouched) return [];
  const warnings = await show(root, earlier.profile ?? profile, progress);
  if (earlier.profile !== undefined && !earlier.running) await stopDaemon(root);
  return warnings;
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
async function show(root: string, profile: string, progress: Progress): Promise<Problem[]> {
  const told = await Target.alone(root, profile, async (target) => {
    if (!target.status || needsBuild(root, target.status)) return undefined;
    publishCatalog(root);
    return target.apply("palette");
  });
  return told && told.applies !== "rebuild" ? told.warnings : newsOf(await useProfile(root, profile, progress));
}

function newsOf({ warnings, missingInclude, replacedFiles }: Built): Problem[] {
  const unloaded = warning("Hyprland does not load the theme yet.", "Run `hypricer setup` in a terminal.");
  const replaced = replacedFiles.map(({ path, backup }) =>
    warning(`An output has replaced ${shortenHome(path)}.`, `What it held is kept as ${shortenHome(backup)}.`),
  );
  return [...(missingInclude ? [unloaded] : []), ...replaced, ...warnings];
}
