// Selects the apps to set up, from `--only`, `--skip` and the skipped apps in runtime.toml.

import type { Apps } from "../../../codegen/load/apps.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { DESIGN_WALLPAPER, skippedApps } from "../../../runtime/settings/runtime-toml.ts";
import { HYPRLAND_TARGET_NAME } from "./apps-and-configs.ts";
import { SYSTEMD_TARGET_NAME } from "./systemd-service.ts";

/** `--skip` and `--only` take this and the wallpaper like the name of an app. */
export const AUTOSTART_TARGET_NAME = "autostart";

export interface AppFilterOptions {
  only?: string[];
  skip?: string[];
}

export interface AppSelection {
  has(name: string): boolean;
  /** The apps that `--only` names. */
  asked: string[];
  /** All the apps that stay skipped from now on. */
  skipped: string[];
}

export function parseAppNames(apps: Apps, given: string[] = []): string[] {
  const names = [
    HYPRLAND_TARGET_NAME,
    ...Object.keys(apps),
    SYSTEMD_TARGET_NAME,
    AUTOSTART_TARGET_NAME,
    DESIGN_WALLPAPER,
  ];
  return given
    .flatMap((list) => list.split(","))
    .map((name) => name.trim().toLowerCase())
    .filter(Boolean)
    .map(
      (name) =>
        names.find((each) => each.toLowerCase() === name) ??
        fail("unknown-app", `There is no app "${name}" to set up.`, suggest(name, names)),
    );
}

/** An undo also covers the apps that were skipped earlier, in case they have an include. `also` adds the apps of `--design`. */
export function selectApps(
  root: string,
  apps: Apps,
  { only, skip }: AppFilterOptions,
  { undo = false, also = [] as string[] } = {},
): AppSelection {
  const [asked, newlySkipped] = [parseAppNames(apps, only), parseAppNames(apps, skip)];
  const both = asked.find((name) => newlySkipped.includes(name));
  if (both) fail("conflicting-options", `${both} is named by both --only and --skip.`, "Name it once.");
  const designed = also.find((name) => newlySkipped.includes(name));
  if (designed) fail("conflicting-options", `${designed} is named by both --design and --skip.`, "Name it once.");
  if (only?.length && asked.length === 0)
    fail("missing-argument", "--only names no app.", "Write it as --only kitty,waybar");
  const stored = skippedApps(root).filter((name) => !asked.includes(name) && !also.includes(name));
  const skipped = [...new Set([...stored, ...newlySkipped])];
  const companions = undo
    ? []
    : asked.flatMap((name) => apps[name]?.brings ?? []).filter((name) => !skipped.includes(name));
  const has = (name: string): boolean =>
    asked.length > 0
      ? [...asked, ...also, ...companions].includes(name)
      : !(undo ? newlySkipped : skipped).includes(name);
  return { has, asked, skipped };
}
