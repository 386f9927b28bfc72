// The built-in app themes: templates/apps/apps.toml and the templates beside it.

import { parseToml } from "../../runtime/languages/toml.ts";
import type { Reload } from "../../runtime/outputs/apps/reload.ts";
import type { ParamValue } from "../../runtime/theme/settings/params.ts";
import type { Format } from "../../runtime/theme/template.ts";
import { readAsset } from "../assets.ts";

/** How an app comes to read our file. Paths are from XDG_CONFIG_HOME. */
export interface Include {
  config: string;
  /** Files that the app may read in place of `config`. Each that exists gets the line too. */
  others?: string[];
  /** One of cli/actions/setup/syntax/. Without it the config only has to exist. */
  syntax?:
    | "hyprlang"
    | "lua"
    | "gtk"
    | "waybar"
    | "rofi"
    | "kitty"
    | "ghostty"
    | "mako"
    | "foot"
    | "btop"
    | "alacritty"
    | "wayle";
  /** For hyprlang: `start`, where the config uses our variables. */
  at?: "start" | "end";
  /** A symlink to our file, for an app that looks only in its own folders. */
  link?: string;
  /** Where the user has no config, one is made. If that hides the system's, it starts as a copy or an import of it. */
  system?: "copy" | "import";
  /** Configs in a language that it used to read, and what the user is to do about one. */
  formerly?: { files: string[]; fix: string };
  /** With no system config, one that is made starts from this file. */
  starter?: string;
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
  include: Include;
  /** It sees a change of its files by itself. */
  watches?: boolean;
  /** This TOML key beats our file, if the app's config or one of `also` has it. */
  overridden?: { key: string; also?: string[] };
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
