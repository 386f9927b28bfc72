// What keeps an app that is set up from showing the palette.

import { join } from "node:path";
import { parse } from "smol-toml";
import { listIfThere, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { appPath, dataHome } from "../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { dig } from "../../../runtime/base/records.ts";
import type { Target } from "./targets.ts";

/** The files whose own colours beat ours. */
export function overriders({ name, app, configs }: Target): Problem[] {
  const { key, also = [] } = app?.overridden ?? {};
  const has = (path: string): boolean => {
    try {
      return dig(parse(readIfThere(path) ?? ""), key?.split(".") ?? []) !== undefined;
    } catch {
      return false;
    }
  };
  const byKey = (key ? [...configs, ...also.map(appPath)] : [])
    .filter(has)
    .map((file) => [file, `Remove its [${key}] to use the theme's.`]);
  const byText = (app?.hidden ?? []).flatMap(({ files, by = "", fix }) =>
    files
      .map(appPath)
      .flatMap((file) => (statIfThere(file) && new RegExp(by, "m").test(readIfThere(file) ?? "") ? [[file, fix]] : [])),
  );
  return [...byKey, ...byText].map(([file, fix]) =>
    warning("TODO", `${name} keeps the colours that this file gives it.`, fix, { file }),
  );
}

/** Only in a session does our own environment show the apps'. */
function unmet({ name, app }: Target): { message: string; fix?: string; value: string } | undefined {
  const { variable = "", like = "", fix } = app?.needs ?? {};
  const value = process.env[variable] ?? "";
  if (!process.env.HYPRLAND_INSTANCE_SIGNATURE || new RegExp(like).test(value)) return undefined;
  return {
    message: `${name} does not follow the palette while ${variable} is ${value ? `"${value}"` : "not set"}.`,
    fix,
    value,
  };
}

/** A variable of the user's works against us. */
export function environmentProblems(targets: Target[]): Problem[] {
  return targets
    .flatMap((target) => unmet(target) ?? [])
    .flatMap(({ message, fix, value }) => (value ? [warning("TODO", message, fix)] : []));
}

/** What is left for the user to do, if they want those apps to follow. */
export function advice(targets: Target[]): string[] {
  const unset = targets.flatMap((target) => unmet(target) ?? []).filter(({ value }) => !value);
  return [...unset.map(({ message, fix }) => `${message} ${fix}`), ...flatpakAdvice(targets)];
}

/** What a Flatpak may read is the user's to say, so `setup` leaves it alone. */
function flatpakAdvice(targets: Target[]): string[] {
  const installs = [join(dataHome(), "flatpak"), "/var/lib/flatpak"];
  if (!installs.some((folder) => listIfThere(join(folder, "app")).length > 0)) return [];
  const granted = installs.map((folder) => readIfThere(join(folder, "overrides/global")) ?? "").join();
  const lacking = targets.flatMap(({ app }) => app?.flatpak ?? []).filter((folder) => !granted.includes(folder));
  const flags = lacking.map((folder) => `--filesystem=${folder}:ro`).join(" ");
  return flags ? [`Flatpaks follow the palette once they may read its files: flatpak override --user ${flags}`] : [];
}
