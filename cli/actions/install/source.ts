// From what the user typed, or the lock file says, to a theme's files.

import { basename, join, resolve } from "node:path";
import type { Pin } from "../../../codegen/load/pins.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { expandHome, shortenHome } from "../../../runtime/base/paths.ts";
import { clip, collect, fail } from "../../../runtime/base/problem.ts";
import type { Desk } from "./desk.ts";
import { digestOf, type Files, settled, under } from "./files.ts";
import { readFolder } from "./folder.ts";
import { fetchCommit } from "./git.ts";

const URL_LIKE = /^(?:[a-z][\w+.-]*:\/\/|\w[\w.@-]*:(?!:))/i;
const REF = /#(\w[\w./-]*)$/;
/** Any of these files makes a folder a theme. */
const MARK = /^(?:theme|colors|alacritty)\.toml$/i;

export interface Fetched {
  pin: Pin;
  files: Files;
  /** It is a repository on this machine, whose files are not as its commit has them. */
  uncommitted: boolean;
}

/** A folder may have a `#` in its name. */
function split(source: string): { place: string; ref?: string } {
  const ref = statIfThere(expandHome(source)) ? undefined : REF.exec(source)?.[1];
  return { place: ref ? source.replace(REF, "") : source, ref };
}

/** As the lock file will have it, but for its password. */
export function sourceOf(typed: string): string {
  if (/[\0-\x1f]/.test(typed)) fail("TODO", "A theme's address cannot hold a control character.");
  const { place, ref } = split(typed);
  const folder = statIfThere(expandHome(place));
  if (folder?.isDirectory()) return shortenHome(resolve(expandHome(place))) + (ref ? `#${ref}` : "");
  if (folder)
    fail(
      "TODO",
      `${place} is a file, and a theme is a folder.`,
      "For a config or a tool's set-up, see `hypricer import`.",
    );
  if (URL_LIKE.test(place)) return typed;
  const onGitHub =
    /^\w[\w-]*\/[\w.-]+$/.test(place) && `For a repository on GitHub, write https://github.com/${place}.`;
  return fail(
    "TODO",
    `${clip(place)} is neither a folder nor a git URL.`,
    onGitHub || "A URL starts with https://, or as git@host: does.",
  );
}

/** The lock file may be published. */
export function withoutSecret(source: string): string {
  return source.replace(/^(https?:\/\/)[^/]*@/i, "$1");
}

/** As Omarchy names one. */
export function nameOf({ source, folder }: Pick<Pin, "source" | "folder">): string {
  const last = basename(
    folder ??
      split(source)
        .place.replace(/^[^/]*:/, "")
        .replace(/\/\.git\/?$/, ""),
  );
  const bare = last
    .toLowerCase()
    .replace(/\.git$/, "")
    .replace(/^(?:omarchy|hypricer)-|-theme$/g, "");
  return bare
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .replace(/^[_-]+|-+$/g, "")
    .slice(0, 64);
}

function isRepository(folder: string): boolean {
  return [[".git"], ["HEAD", "objects", "refs"]].some((marks) =>
    marks.every((mark) => statIfThere(join(folder, mark))),
  );
}

function digestOfAll(files: Files): string {
  return digestOf(...[...files].flatMap(([path, { bytes }]) => [path, bytes]));
}

/** At `wanted.commit` or `wanted.digest`, or else the newest. `name` chooses among several themes. */
export async function fetchTheme(
  wanted: Pin,
  name: string | undefined,
  desk: Desk,
  progress: (step: string) => void,
): Promise<Fetched> {
  const { place, ref } = split(wanted.source);
  const source = withoutSecret(wanted.source);
  const local = /^[/~]/.test(place) ? expandHome(place) : undefined;
  if (local && !statIfThere(local))
    fail("TODO", `The folder ${place} is not on this machine.`, "Bring it here, or remove the theme.");
  if (local && (!isRepository(local) || wanted.digest) && !wanted.commit) {
    const { files, folder } = themeIn(settled(readFolder(local)), wanted.folder, name);
    const digest = digestOfAll(files);
    if (digest !== (wanted.digest ?? digest))
      fail("TODO", `${place} has changed since it was installed.`, "`hypricer update` takes it as it is now.");
    return { pin: { source, folder, digest }, files, uncommitted: false };
  }
  progress(`Fetching ${source}`);
  const fetched = await fetchCommit({ url: local ?? place, ref, commit: wanted.commit }, desk, progress);
  const all = settled(fetched.files);
  const worked = local && !ref && !wanted.commit && statIfThere(join(local, ".git"));
  const uncommitted = Boolean(
    worked && collect([], () => digestOfAll(settled(readFolder(local)))) !== digestOfAll(all),
  );
  const { files, folder } = themeIn(all, wanted.folder, name);
  return { pin: { source, folder, commit: fetched.commit }, files, uncommitted };
}

/** A repository is a theme, or has some in `themes/`, as a root and Omarchy itself do. */
function themeIn(all: Files, pinned: string | undefined, name: string | undefined): { files: Files; folder?: string } {
  if (!pinned && [...all.keys()].some((path) => MARK.test(path))) return { files: all };
  const paths = [...all.keys()].map((path) => path.split("/"));
  const names = [
    ...new Set(paths.flatMap(([top, each = "", file = ""]) => (top === "themes" && MARK.test(file) ? each : []))),
  ];
  if (names.length === 0)
    fail(
      "TODO",
      "There is no theme in it.",
      "A hypricer theme has a theme.toml, and an Omarchy theme a colors.toml or an alacritty.toml. Of a repository, only what is committed counts.",
    );
  const chosen = pinned ? basename(pinned) : ((names.length === 1 ? names[0] : name) ?? "");
  if (!names.includes(chosen))
    fail(
      "TODO",
      chosen ? `It has no theme "${chosen}".` : `It has ${names.length} themes: choose one with --name.`,
      `It has: ${clip(names.join(", "), 600)}.`,
    );
  return { files: under(all, `themes/${chosen}`), folder: `themes/${chosen}` };
}
