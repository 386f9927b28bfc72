// Finds what keeps an app from showing the palette even though it is set up.

import { join } from "node:path";
import { parse } from "smol-toml";
import { listIfThere, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { getNested } from "../../../runtime/base/object-helpers.ts";
import { dataHome, resolveAppPath, systemPath } from "../../../runtime/base/paths.ts";
import { type Problem, tryOrUndefined, warning } from "../../../runtime/base/problem.ts";
import { setupCodeOf } from "./app-setup-code.ts";
import type { SetupTarget } from "./setup-target.ts";

/** Warns about files whose own colours override ours. */
export function overriddenColorWarnings({ name, app, configs }: SetupTarget): Problem[] {
  const { key, also = [] } = app?.overridden ?? {};
  const has = (path: string): boolean =>
    tryOrUndefined(() => getNested(parse(readIfThere(path) ?? ""), key?.split(".") ?? [])) !== undefined;
  const byKey = (key ? [...configs, ...also.map(resolveAppPath)] : [])
    .filter(has)
    .map((file) => [file, `Remove its [${key}] to use the theme's.`]);
  const byText = (app?.hidden ?? []).flatMap(({ files, by = "", fix }) =>
    files
      .map(resolveAppPath)
      .flatMap((file) => (statIfThere(file) && new RegExp(by, "m").test(readIfThere(file) ?? "") ? [[file, fix]] : [])),
  );
  return [...byKey, ...byText].map(([file, fix]) =>
    warning("colors-overridden", `${name} uses the colours in this file, not the theme's.`, fix, { file }),
  );
}

/** Checks a variable that the app needs. Our environment matches the app's only inside a Hyprland session. */
function unmetVariable({ name, app }: SetupTarget): { message: string; fix?: string; value: string } | undefined {
  const { variable = "", like = "", fix } = app?.needs ?? {};
  const value = process.env[variable] ?? "";
  if (!process.env.HYPRLAND_INSTANCE_SIGNATURE || new RegExp(like).test(value)) return undefined;
  const message = `${name} does not follow the palette while ${variable} is ${value ? `"${value}"` : "not set"}.`;
  return { message, fix, value };
}

/** Warns about environment variables whose values keep an app from following the palette. */
export function environmentProblems(targets: SetupTarget[]): Problem[] {
  return targets
    .flatMap((target) => unmetVariable(target) ?? [])
    .flatMap(({ message, fix, value }) => (value ? [warning("conflicting-variable", message, fix)] : []));
}

/** Lists what the user still has to do for these apps to follow the palette. */
export function remainingUserTasks(targets: SetupTarget[]): string[] {
  const unset = targets.flatMap((target) => unmetVariable(target) ?? []).filter(({ value }) => !value);
  const ofApps = targets.flatMap((target) => setupCodeOf(target.name).advice?.(target) ?? []);
  return [...unset.map(({ message, fix }) => `${message} ${fix}`), ...ofApps, ...flatpakAdvice(targets)];
}

/** Flatpak permissions are the user's decision, so `setup` only suggests the command. */
function flatpakAdvice(targets: SetupTarget[]): string[] {
  const installs = [join(dataHome(), "flatpak"), systemPath("/var/lib/flatpak")];
  if (!installs.some((folder) => listIfThere(join(folder, "app")).length > 0)) return [];
  const granted = installs.map((folder) => readIfThere(join(folder, "overrides/global")) ?? "").join();
  const lacking = targets.flatMap(({ app }) => app?.flatpak ?? []).filter((folder) => !granted.includes(folder));
  const flags = lacking.map((folder) => `--filesystem=${folder}:ro`).join(" ");
  return flags ? [`Flatpaks follow the palette once they may read its files: flatpak override --user ${flags}`] : [];
}
