// Resolves a theme's source, from the command line or from themes.lock, and fetches its files.

import { basename, join, resolve } from "node:path";
import type { LockedTheme } from "../../../codegen/load/themes-lock.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { expandHome, shortenHome } from "../../../runtime/base/paths.ts";
import { catchProblems, fail, truncate } from "../../../runtime/base/problem.ts";
import { fetchCommit } from "./git-fetch.ts";
import { narrowToSubfolder, sanitizeThemeFiles, sha256OfParts, type ThemeFiles } from "./in-memory-theme-files.ts";
import { readFolder } from "./read-write-folder.ts";
import type { StagingArea } from "./temp-folders.ts";

const URL_LIKE = /^(?:[a-z][\w+.-]*:\/\/|\w[\w.@-]*:(?!:))/i;
const REF = /#(\w[\w./-]*)$/;
/** Any of these files makes a folder a theme. */
const THEME_MARKER = /^(?:theme|colors|alacritty)\.toml$/i;

export interface FetchedTheme {
  pin: LockedTheme;
  files: ThemeFiles;
  /** True if the source is a local repository with changes that are not committed. */
  uncommitted: boolean;
}

/** A folder may have a `#` in its name. */
function split(source: string): { place: string; ref?: string } {
  const ref = statIfThere(expandHome(source)) ? undefined : REF.exec(source)?.[1];
  return { place: ref ? source.replace(REF, "") : source, ref };
}

/** Returns the source as themes.lock will store it, except that it may still contain a password. */
export function parseThemeSource(typed: string): string {
  if (/[\0-\x1f]/.test(typed)) fail("invalid-source", "A theme's address cannot contain a control character.");
  const { place, ref } = split(typed);
  const folder = statIfThere(expandHome(place));
  if (folder?.isDirectory()) return shortenHome(resolve(expandHome(place))) + (ref ? `#${ref}` : "");
  const importHint = "For a config file, see `hypricer import`.";
  if (folder) fail("invalid-source", `${place} is a file, but a theme is a folder.`, importHint);
  if (URL_LIKE.test(place)) return typed;
  const hint = /^\w[\w-]*\/[\w.-]+$/.test(place)
    ? `For a repository on GitHub, write https://github.com/${place}.`
    : "A git URL starts with https:// or git@host:.";
  return fail("invalid-source", `${truncate(place)} is neither a folder nor a git URL.`, hint);
}

/** Removes the user name and password from a URL, because themes.lock may be published. */
export function withoutUrlCredentials(source: string): string {
  return source.replace(/^(https?:\/\/)[^/]*@/i, "$1");
}

/** Derives a theme's name from its source, in the same way as Omarchy. */
export function themeNameFromSource({ source, folder }: Pick<LockedTheme, "source" | "folder">): string {
  const path = split(source).place.replace(/^[^/]*:/, "");
  const bare = basename(folder ?? path.replace(/\/\.git\/?$/, ""))
    .toLowerCase()
    .replace(/\.git$/, "")
    .replace(/^(?:omarchy|hypricer)-|-theme$/g, "");
  return bare
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .replace(/^[_-]+|-+$/g, "")
    .slice(0, 64);
}

function isRepository(folder: string): boolean {
  const has = (name: string): boolean => statIfThere(join(folder, name)) !== undefined;
  return has(".git") || ["HEAD", "objects", "refs"].every(has);
}

function digestOfAll(files: ThemeFiles): string {
  return sha256OfParts(...[...files].flatMap(([path, { bytes }]) => [path, bytes]));
}

/** Fetches `wanted.commit` or `wanted.digest`, or else the newest version. `name` chooses among several themes. */
export async function fetchTheme(
  wanted: LockedTheme,
  name: string | undefined,
  staging: StagingArea,
  progress: (step: string) => void,
): Promise<FetchedTheme> {
  const { place, ref } = split(wanted.source);
  const source = withoutUrlCredentials(wanted.source);
  const local = /^[/~]/.test(place) ? expandHome(place) : undefined;
  if (local && !statIfThere(local))
    fail(
      "folder-not-found",
      `The theme's source, ${place}, is not on this machine.`,
      "Copy it here, or remove the theme.",
    );
  if (local && (!isRepository(local) || wanted.digest) && !wanted.commit) {
    const { files, folder } = themeIn(sanitizeThemeFiles(readFolder(local)), wanted.folder, name);
    const digest = digestOfAll(files);
    if (digest !== (wanted.digest ?? digest))
      fail(
        "source-changed",
        `The folder ${place} has changed since its theme was installed.`,
        "`hypricer update` installs the new version.",
      );
    return { pin: { source, folder, digest }, files, uncommitted: false };
  }
  progress(`Fetching ${source}`);
  const fetched = await fetchCommit({ url: local ?? place, ref, commit: wanted.commit }, staging, progress);
  const all = sanitizeThemeFiles(fetched.files);
  const hasWorkTree = local && !ref && !wanted.commit && statIfThere(join(local, ".git"));
  const uncommitted = Boolean(
    hasWorkTree && catchProblems([], () => digestOfAll(sanitizeThemeFiles(readFolder(local)))) !== digestOfAll(all),
  );
  const { files, folder } = themeIn(all, wanted.folder, name);
  return { pin: { source, folder, commit: fetched.commit }, files, uncommitted };
}

/** A repository is either one theme, or has themes in `themes/`, like a hypricer root or Omarchy itself. */
function themeIn(
  all: ThemeFiles,
  pinned: string | undefined,
  name: string | undefined,
): { files: ThemeFiles; folder?: string } {
  if (!pinned && [...all.keys()].some((path) => THEME_MARKER.test(path))) return { files: all };
  const paths = [...all.keys()].map((path) => path.split("/"));
  const markers = paths.filter(([top, , file = ""]) => top === "themes" && THEME_MARKER.test(file));
  const names = [...new Set(markers.map(([, theme = ""]) => theme))];
  if (names.length === 0)
    fail(
      "no-theme-in-source",
      "The repository or folder contains no theme.",
      "A hypricer theme has a theme.toml, and an Omarchy theme a colors.toml or an alacritty.toml. In a repository, only committed files count.",
    );
  const chosen = pinned ? basename(pinned) : ((names.length === 1 ? names[0] : name) ?? "");
  if (!names.includes(chosen)) {
    const what = chosen ? `no theme "${chosen}"` : `${names.length} themes: choose one with --name`;
    fail("unknown-theme", `The repository or folder has ${what}.`, `It has: ${truncate(names.join(", "), 600)}.`);
  }
  return { files: narrowToSubfolder(all, `themes/${chosen}`), folder: `themes/${chosen}` };
}
