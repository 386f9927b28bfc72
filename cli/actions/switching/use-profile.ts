// `use`: switches to another profile.

import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { deepMerge, withoutUndefined } from "../../../runtime/base/object-helpers.ts";
import { catchProblems, Failure, fail, isError, type Problem, warning } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { readStored } from "../../../runtime/settings/runtime-toml.ts";
import { fileWithImports, profilePath } from "../../../runtime/settings/settings-files.ts";
import { diffTables, type SettingChange } from "../../../runtime/settings/stored-changes.ts";
import type { BuildResult } from "../build.ts";
import { createSchemeFinder } from "./find-schemes.ts";
import { orderByDirection, rotateAfter, suggestKeyword } from "./next-previous.ts";
import { ProfileToChange } from "./profile-to-change.ts";

/** Leaves out the files in profiles/ that name no theme, because those exist only to be imported. */
export function usableProfiles(path: string): string[] {
  const root = new Root(path);
  const read = (file: string) => {
    const found = root.find(file);
    return found ? root.toml(found) : undefined;
  };
  return root.profiles().filter((name) => {
    const layers = catchProblems([], () => fileWithImports(profilePath(name), read));
    return !layers?.length || layers.some(({ table }) => table.base_theme !== undefined);
  });
}

/** `what` is a name, `next` or `previous`. The last two skip a profile that does not build. */
export function useProfile(root: string, what: string, progress: (step: string) => void): Promise<BuildResult> {
  return ProfileToChange.withLock(root, what, async (target) => {
    const current = lastBuiltProfile(root);
    const stepping = what === "next" || what === "previous";
    const names = stepping ? orderByDirection(what, rotateAfter(usableProfiles(root), current), current) : [what];
    if (!stepping && !new Root(root).profiles().includes(what)) failWithSuggestion(root, what);
    const skipped: Problem[] = [];
    for (const profile of names) {
      const request = { summary: `Theme ${profile}`, changes: inheritedWallpaper(root, profile) };
      const switching = target.other(profile).change(request, { start: true, alwaysBuild: true, progress });
      const changed = await switching.catch((thrown: unknown) => {
        if (!(thrown instanceof Failure) || profile === names.at(-1)) throw thrown;
        const cause = thrown.problems.find(isError);
        skipped.push(
          warning("profile-skipped", `The profile ${profile} is skipped. ${cause?.message}`, cause?.hint, cause),
        );
      });
      if (changed?.built) return { ...changed.built, warnings: [...skipped, ...changed.built.warnings] };
    }
    return fail("no-profiles", "There are no profiles.");
  });
}

function failWithSuggestion(root: string, what: string): void {
  const isScheme = createSchemeFinder(root).names.includes(what);
  const hint = isScheme ? `For the scheme: hypricer scheme ${what}` : suggestKeyword(what, ["next", "previous"]);
  if (hint) fail("unknown-profile", `There is no profile or theme "${what}".`, hint);
}

/** A profile with no wallpaper inherits the previous profile's, so that it is still there after a reboot. */
export function inheritedWallpaper(root: string, profile: string): SettingChange[] {
  const current = lastBuiltProfile(root);
  if (current === undefined || current === profile) return [];
  const { wallpaper, monitor } = readStored(root, current).profile;
  if (!wallpaper && !monitor) return [];
  if (Object.keys(tryLoadPlan(new Root(root), profile)?.look.wallpaper.images ?? {}).length > 0) return [];
  const own = readStored(root, profile).profile;
  return diffTables(own, deepMerge(withoutUndefined({ wallpaper, monitor }), own)).map((change) => ({
    ...change,
    scope: "profile",
  }));
}
