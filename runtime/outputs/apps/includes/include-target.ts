// Describes how an app's config includes one of our files.

import { basename, dirname, join } from "node:path";
import { resolveAppPath } from "../../../base/paths.ts";
import { type SyntaxChoice, syntaxOf } from "./syntax/by-name.ts";
import type { IncludeSyntax } from "./syntax/types-and-paths.ts";

/** The `include` table of an app.toml. codegen/schema/app.ts describes its keys. */
export interface IncludeSpec extends SyntaxChoice {
  config: string;
  others?: string[];
  readsAll?: boolean;
  flags?: string[];
  folderVariable?: string;
  system?: "copy" | "import";
  formerly?: { files: string[]; fix: string };
  starter?: string;
  copy?: string;
  shared?: boolean;
}

/** An `IncludeSpec` with the paths of this machine. */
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
