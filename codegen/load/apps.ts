// The built-in app themes: templates/apps/apps.toml and the templates beside it.

import type { Reload } from "../../runtime/apps/reload.ts";
import { parseToml } from "../../runtime/settings/toml.ts";
import type { ParamValue } from "../../runtime/theme/params.ts";
import type { Format } from "../../runtime/theme/program.ts";
import { readAsset } from "../assets.ts";

/** One step of having an app read our file. Paths are from XDG_CONFIG_HOME, and `%file%` is our file. */
export interface Include {
  /** A symlink to make. */
  link?: string;
  config?: string;
  line?: string;
  /** `list`: our file is added to the TOML list that `key` names. */
  at?: "start" | "end" | "before-sections" | "list";
  key?: string;
  /** For an app that is installed and has no config: the file to start one from, or `true` for an empty one. */
  starter?: string | true;
}

export interface App {
  /** The name of its template, and of its file in live/apps/. */
  file: string;
  format: Format;
  /** The command whose presence shows that it is installed. */
  program?: string;
  reload?: Reload;
  params?: Record<string, ParamValue>;
  /** From this version of `program` on, one text of the template is another. */
  newer?: { version: string; replace: string; with: string };
  include: Include[];
}

let apps: Record<string, App> | undefined;

export function builtInApps(): Readonly<Record<string, App>> {
  apps ??= parseToml(readAsset("templates/apps/apps.toml"), "apps.toml").table as Record<string, App>;
  return apps;
}

export function appTemplate({ file, program, newer }: App): string {
  const text = readAsset(`templates/apps/${file}`);
  const path = newer && program && Bun.which(program, { PATH: process.env.PATH });
  if (!path) return text;
  const version = /\d+\.\d+\.\d+/.exec(Bun.spawnSync([path, "--version"], { timeout: 2000 }).stdout.toString())?.[0];
  return version && Bun.semver.order(version, newer.version) >= 0 ? text.replace(newer.replace, newer.with) : text;
}
