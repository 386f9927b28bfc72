// How an app's config includes a file of ours.

import { basename, dirname, join } from "node:path";
import { appPath } from "../../../base/paths.ts";
import type { Syntax } from "./syntax/syntax.ts";
import { type SyntaxName, syntaxOf } from "./syntax/syntaxes.ts";

/** How an app comes to read our file. Paths are as `appPath` takes them. */
export interface Include {
  config: string;
  /** Files that the app may read in place of `config`. Each that exists gets the line too. */
  others?: string[];
  /** Without it the config only has to exist. */
  syntax?: SyntaxName;
  /** The command-line flags with which the app is told to read another config. */
  flags?: string[];
  /** The environment variable with which it is told to read its config from another folder. */
  folderVariable?: string;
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
  /** The include names this copy of our file, which a fitting provides. */
  copy?: string;
  /** Its configs are another program's, and none is made. */
  shared?: boolean;
}

/** An `Include` with the paths of this machine. */
export interface IncludeTarget {
  /** Our file. */
  file: string;
  /** Matches the path of that file in any root, and of a link to it. */
  named: RegExp;
  syntax?: Syntax;
  /** The one to make if there is none comes first. */
  configs: string[];
  /** A symlink to `file` that the app needs. */
  link?: string;
  /** A copy of `file` that the include names in its place. */
  copy?: string;
  /** A symlink to name in place of a path that the app's config cannot hold. */
  detour: string;
}

export function includeTarget(file: string, include: Include | undefined): IncludeTarget {
  const { config, others = [], link, copy } = include ?? {};
  const name = basename(file);
  const ends = [
    `/live/apps/${name}`,
    `/hypricer-${name}`,
    ...(link ? [`/${basename(link)}`] : []),
    ...(copy ? [`/hypricer/${name}`] : []),
  ];
  return {
    file,
    named: new RegExp(`(?:${ends.map((end) => RegExp.escape(end)).join("|")})$`),
    syntax: include && syntaxOf(include),
    configs: (config ? [config, ...others] : []).map(appPath),
    link: link && appPath(link),
    copy: copy && appPath(copy),
    detour: join(dirname(appPath(config ?? "hypr/hyprland.lua")), `hypricer-${name}`),
  };
}
