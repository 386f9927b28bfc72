// `use`: switches to another profile.

import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { deepMerge, type Table, withoutUndefined } from "../../../runtime/base/object-helpers.ts";
import { socketOrLockPath } from "../../../runtime/base/paths.ts";
import { catchProblems, Failure, fail, isError, type Problem, warning } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { editStoredSettings, readStoredSettings } from "../../../runtime/settings/runtime-toml.ts";
import { profileLayers, profilePath } from "../../../runtime/settings/settings-files.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";
import { type BuildResult, buildProfile } from "../build.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { createSchemeFinder } from "./find-schemes.ts";
import { orderByDirection, rotateAfter, suggestKeyword } from "./next-previous.ts";

/** Leaves out the files in profiles/ that name no theme, because those exist only to be imported. */
export function usableProfiles(path: string): string[] {
  const root = new Root(path);
  const read = (file: string) => {
    const found = root.find(file);
    return found ? root.toml(found) : undefined;
  };
  return root.profiles().filter((name) => {
    const layers = catchProblems([], () => profileLayers(profilePath(name), read));
    return !layers?.length || layers.some(({ table }) => table.base_theme !== undefined);
  });
}

/** `what` is a name, `next` or `previous`. The last two skip a profile that does not build. */
export function useProfile(root: string, what: string, progress: (step: string) => void): Promise<BuildResult> {
  return withLock(socketOrLockPath(root, "switch.lock"), async () => {
    const current = lastBuiltProfile(root);
    const stepping = what === "next" || what === "previous";
    const names = stepping ? orderByDirection(what, rotateAfter(usableProfiles(root), current), current) : [what];
    if (!stepping && !new Root(root).profiles().includes(what)) failWithSuggestion(root, what);
    const skipped: Problem[] = [];
    for (const profile of names) {
      const built = await buildProfile(root, { profile, start: true, progress }).catch((thrown: unknown) => {
        if (!(thrown instanceof Failure) || profile === names.at(-1)) throw thrown;
        const cause = thrown.problems.find(isError);
        skipped.push(
          warning("profile-skipped", `The profile ${profile} is skipped. ${cause?.message}`, cause?.hint, cause),
        );
      });
      if (!built) continue;
      if (current !== undefined && current !== profile) await storeInheritedWallpaper(root, current, profile);
      return { ...built, warnings: [...skipped, ...built.warnings] };
    }
    return fail("no-profiles", "There are no profiles.");
  });
}

function failWithSuggestion(root: string, what: string): void {
  const isScheme = createSchemeFinder(root).names.includes(what);
  const hint = isScheme ? `For the scheme: hypricer scheme ${what}` : suggestKeyword(what, ["next", "previous"]);
  if (hint) fail("unknown-profile", `There is no profile or theme "${what}".`, hint);
}

/** A profile with no wallpaper inherits the previous one, so that it is still there after a reboot. */
function inheritedWallpaper(root: string, from: string, to: string): Table | undefined {
  const { wallpaper, monitor } = readStoredSettings(root, from);
  if (!wallpaper && !monitor) return undefined;
  if (Object.keys(tryLoadPlan(new Root(root), to)?.look.wallpaper.images ?? {}).length > 0) return undefined;
  return withoutUndefined({ wallpaper, monitor });
}

/** Returns the settings that would be stored for a profile after switching to it. */
export function storedSettingsAfterSwitch(root: string, profile: string): Table {
  const current = lastBuiltProfile(root);
  const inherited =
    current === undefined || current === profile ? undefined : inheritedWallpaper(root, current, profile);
  return deepMerge(inherited ?? {}, readStoredSettings(root, profile));
}

async function storeInheritedWallpaper(root: string, from: string, to: string): Promise<void> {
  const inherited = inheritedWallpaper(root, from, to);
  if (!inherited) return;
  await editStoredSettings(root, to, (stored) => deepMerge(inherited, stored));
  await askDaemonIfRunning(root, { command: "params" });
}
