// Describes how an app's config includes one of our files.

import { basename, dirname, join } from "node:path";
import { resolveAppPath } from "../../../base/paths.ts";
import { type SyntaxName, syntaxOf } from "./syntax/by-name.ts";
import type { IncludeSyntax } from "./syntax/types-and-paths.ts";

/** The `include` table of an app in apps.toml. Paths are in the form that `appPath` takes. */
export interface IncludeSpec {
  config: string;
  /** Files that the app may read instead of `config`. Each one that exists gets the include too. */
  others?: string[];
  /** Without a syntax, the config only has to exist. */
  syntax?: SyntaxName;
  /** The command-line flags that make the app read another config. */
  flags?: string[];
  /** The environment variable that makes the app read its config from another folder. */
  folderVariable?: string;
  /** For hyprlang only. Use `start` if the config uses our variables. */
  at?: "start" | "end";
  /** A symlink to our file, for an app that looks only in its own folders. */
  link?: string;
  /** If a new config would hide the system's config, it starts as a copy or an import of that. */
  system?: "copy" | "import";
  /** Configs in a format that only older versions of the app read, and what the user should do about them. */
  formerly?: { files: string[]; fix: string };
  /** If there is no system config, a new config starts from this file. */
  starter?: string;
  /** The include names this copy of our file, which a setup step provides. */
  copy?: string;
  /** The configs belong to another program, such as the shell, so none is created. */
  shared?: boolean;
}

/** An `Include` with the paths of this machine. */
export interface ResolvedInclude {
  /** Our file. */
  file: string;
  /** Matches the path of that file in any root, and the path of a link to it. */
  pathPattern: RegExp;
  syntax?: IncludeSyntax;
  /** The first one is created if none exists. */
  configs: string[];
  /** A symlink to `file` that the app needs. */
  link?: string;
  /** A copy of `file` that the include names instead. */
  copy?: string;
  /** A symlink to include instead, if the app's syntax cannot express the real path. */
  fallbackLink: string;
}

export function resolveIncludeTarget(file: string, include: IncludeSpec | undefined): ResolvedInclude {
  const { config, others = [], link, copy } = include ?? {};
  const name = basename(file);
  const ends = [`/live/apps/${name}`, `/hypricer-${name}`];
  if (link) ends.push(`/${basename(link)}`);
  if (copy) ends.push(`/hypricer/${name}`);
  return {
    file,
    pathPattern: new RegExp(`(?:${ends.map((end) => RegExp.escape(end)).join("|")})$`),
    syntax: include && syntaxOf(include),
    configs: (config ? [config, ...others] : []).map(resolveAppPath),
    link: link && resolveAppPath(link),
    copy: copy && resolveAppPath(copy),
    fallbackLink: join(dirname(resolveAppPath(config ?? "hypr/hyprland.lua")), `hypricer-${name}`),
  };
}
