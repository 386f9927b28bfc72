// Applies several changes of settings, and perhaps a change of profile, as one transaction that can be reverted.

import { loadPlanIgnoringErrors } from "../../../codegen/load/plan-from-profile.ts";
import { writeSchemeCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { getNested } from "../../../runtime/base/object-helpers.ts";
import { resolveFromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { type Problem, uniqueProblems, warning } from "../../../runtime/base/problem.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { editStoredSettings, readStoredSettings, withKey } from "../../../runtime/settings/runtime-toml.ts";
import { diffSettings, revertSettingChanges, type SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { wallpaperTomlKey } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { type SlideshowPosition, SlideshowPositions } from "../../../runtime/theme/wallpaper/slideshow.ts";
import { type BuildResult, buildProfile } from "../build.ts";
import { daemonNeedsRebuild } from "../built-profile.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { type StoreResult, storeChanges } from "../settings/store-setting.ts";
import { changeWallpaper } from "./change-wallpaper.ts";
import { ProfileToChange } from "./profile-to-change.ts";
import { storedSettingsAfterSwitch } from "./use-profile.ts";

type Progress = (step: string) => void;

/** Everything that is needed to revert a transaction. */
export interface AppliedTransaction extends StoreResult {
  profile: string;
  earlier: {
    profile?: string;
    running: boolean;
    /** The position in the wallpaper folder. */
    slideshow?: { folder: string; position?: SlideshowPosition };
  };
}

const PICTURE = wallpaperTomlKey("");

/** Resolves once the desktop shows the changes. If it throws, the settings and the desktop are unchanged. */
export async function applyTransaction(
  root: string,
  profile: string,
  changes: readonly SettingChange[],
  progress: Progress,
): Promise<AppliedTransaction> {
  const earlier = await currentState(root);
  const picture = changes.find(({ path, value }) => Bun.deepEquals(path, PICTURE) && typeof value === "string");
  const brought = diffSettings(readStoredSettings(root, profile), storedSettingsAfterSwitch(root, profile));
  const allChanges = [...brought, ...changes.filter((each) => each !== picture)];
  const step = await storeChanges(loadPlanIgnoringErrors(root, profile), allChanges);
  const taken: AppliedTransaction = { ...step, profile, earlier };
  let isShown = false;
  try {
    taken.warnings.push(...(await ProfileToChange.withLock(root, profile, (target) => show(target, true, progress))));
    isShown = true;
    if (picture) {
      progress("Setting the wallpaper");
      const { warnings } = await changeWallpaper(root, resolveFromRoot(root, String(picture.value)), { profile });
      taken.warnings.push(...warnings);
      taken.after = withKey(taken.after, PICTURE, getNested(readStoredSettings(root, profile), PICTURE));
    }
  } catch (thrown) {
    // Report the first failure, even if reverting fails too.
    await (isShown ? revertTransaction(root, taken, progress) : revertStored(root, taken)).catch(() => {});
    throw thrown;
  }
  return { ...taken, warnings: uniqueProblems(taken.warnings) };
}

/**
 * Reverts a transaction. It does not undo a later switch of profile, and does not start a daemon that the user has
 * stopped. If no profile had been built before, this profile keeps running with its earlier settings.
 */
export async function revertTransaction(
  root: string,
  taken: AppliedTransaction,
  progress: Progress,
): Promise<Problem[]> {
  const { profile, earlier } = taken;
  await revertStored(root, taken);
  if (lastBuiltProfile(root) !== profile) return [];
  const start = (await currentState(root)).running && (earlier.running || earlier.profile === undefined);
  return ProfileToChange.withLock(root, earlier.profile ?? profile, (target) => show(target, start, progress));
}

async function revertStored(
  root: string,
  { profile, before, after, earlier: { slideshow } }: AppliedTransaction,
): Promise<void> {
  await editStoredSettings(root, profile, (now) => revertSettingChanges(before, after, now));
  if (slideshow) new SlideshowPositions(root).set("", slideshow.folder, slideshow.position);
  // Only the running daemon knows which picture was showing before it set one.
  await ProfileToChange.withLock(root, profile, (target) => target.apply("wallpaper"));
}

async function currentState(root: string): Promise<AppliedTransaction["earlier"]> {
  const status = await askDaemonIfRunning<Status>(root, { command: "status" });
  const folder = status?.look.wallpapers.find(({ monitor }) => monitor === null)?.folder;
  return {
    profile: status?.profile ?? lastBuiltProfile(root),
    running: status !== undefined,
    slideshow: folder ? { folder, position: new SlideshowPositions(root).get("", folder) } : undefined,
  };
}

/** Shows the stored settings on the desktop. It builds only if the running daemon cannot apply them. */
async function show(target: ProfileToChange, start: boolean, progress: Progress): Promise<Problem[]> {
  const { root, profile, status } = target;
  if (start && status && !daemonNeedsRebuild(root, status)) {
    writeSchemeCatalog(root);
    const { applies, warnings } = await target.apply("palette");
    if (applies !== "rebuild") return warnings;
  }
  return buildWarnings(await buildProfile(root, { profile, start, progress }));
}

function buildWarnings({ warnings, unwritten, missingInclude, replacedFiles }: BuildResult): Problem[] {
  const unloaded = warning(
    "include-missing",
    "Hyprland does not load the theme yet.",
    "Run `hypricer setup` in a terminal.",
  );
  const replaced = replacedFiles.map(({ path, backup }) =>
    warning(
      "file-replaced",
      `A theme output has overwritten ${shortenHome(path)}.`,
      `The backup is ${shortenHome(backup)}.`,
    ),
  );
  return [...(missingInclude ? [unloaded] : []), ...replaced, ...warnings, ...unwritten];
}
