// Tells the user if a stronger layer hides a value that they have just stored.

import { getNested, nestUnderPath, type Table } from "../../../runtime/base/object-helpers.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import type { RunningSettings } from "../../../runtime/daemon/control-protocol.ts";
import { mergeTables, PALETTE_SOURCE_KEYS } from "../../../runtime/settings/layers.ts";
import { followedShell } from "../../../runtime/settings/runtime-toml.ts";
import type { SettingChange, Stored } from "../../../runtime/settings/stored-changes.ts";
import { loadShell } from "../../../runtime/system/desktop-shells/shells.ts";

export function sceneOverridesWarning(scene: string, key: string): Problem {
  const hint = `It applies when that scene ends, or after \`hypricer scene ${scene} off\`.`;
  return warning("overridden-by-scene", `The scene ${scene} is on, and overrides ${key}.`, hint);
}

/** Warns if the changes are to the palette or the wallpaper, while those come from a followed shell. */
export function shellOverridesWarning(root: string, changes: readonly SettingChange[]): Problem | undefined {
  const name = followedShell(root);
  if (!name) return undefined;
  const { title, drawsWallpaper } = loadShell(name);
  const isOverridden = ({ path, value }: SettingChange): boolean =>
    value !== undefined &&
    (path[0] === "palette"
      ? ["mode", ...PALETTE_SOURCE_KEYS, ...ROLES].includes(path[1] ?? "")
      : path[0] !== "scene" && path.includes("wallpaper") && drawsWallpaper?.() !== false);
  const key = changes.find(isOverridden)?.path.join(".");
  const hint = `Choose that in ${title}, or run \`hypricer follow off\`.`;
  return key ? warning("overridden-by-shell", `hypricer follows ${title}, which overrides ${key}.`, hint) : undefined;
}

/** `scenes` are those that are on. */
export function overriddenWarning(
  changes: readonly SettingChange[],
  stored: Stored,
  scenes: RunningSettings["scenes"],
): Problem | undefined {
  for (const { scope, path, value } of changes.filter(
    (change) => change.value !== undefined && change.path[0] !== "scenes",
  )) {
    const hides = (stronger: Table): boolean =>
      !Bun.deepEquals(getNested(mergeTables([nestUnderPath(path, value), stronger]), path), value);
    const key = path.join(".");
    if (scope === "all" && hides(stored.profile)) {
      const source = PALETTE_SOURCE_KEYS.find((each) => getNested(stored.profile, ["palette", each]));
      const cause = getNested(stored.profile, path) === undefined && source ? `palette.${source}` : key;
      const hint = `To use the one for all themes, run \`hypricer config reset ${cause}\`.`;
      return warning(
        "overridden-by-profile",
        `This profile has a stored value of its own, which overrides ${key}.`,
        hint,
      );
    }
    const scene = scenes.findLast(({ settings }) => hides(settings));
    if (scene) return sceneOverridesWarning(scene.name, key);
  }
  return undefined;
}
