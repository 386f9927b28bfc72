// An app may be installed as a Flatpak, as an ordinary program, or as both.

import { installSignsOf } from "../../../codegen/load/apps.ts";
import { flatpakOwning, hasFlatpak, includeInFlatpak } from "../../../runtime/outputs/apps/flatpak.ts";
import { isInstalled } from "../../../runtime/outputs/apps/is-installed.ts";
import { type SetupTarget, withOtherInclude } from "./setup-target.ts";

export function installedFlatpaks({ app }: SetupTarget): string[] {
  return [app?.flatpak ?? []].flat().filter(hasFlatpak);
}

/** Whether `setup` should add anything at this path: the Flatpak or the ordinary program that reads it is there. */
export function isPathInUse(target: SetupTarget, path: string): boolean {
  const id = flatpakOwning(path);
  if (id !== undefined) return hasFlatpak(id);
  if (!target.app || installedFlatpaks(target).length === 0) return true;
  const { programs, paths } = installSignsOf(target.app);
  return isInstalled({ programs, paths: paths.filter((each) => !flatpakOwning(each)) });
}

/** Returns the app's include as each of its Flatpaks needs it. */
export function flatpakIncludes(target: SetupTarget): SetupTarget[] {
  const { include, flatpak = [], file = "" } = target.app ?? {};
  return include ? [flatpak].flat().map((id) => withOtherInclude(target, includeInFlatpak(id, include, file))) : [];
}
