// A theme's files, held in memory. A downloaded file is not written into the root until it has been checked.

import { dirname, join } from "node:path";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import { MAX_DEPTH } from "../../../runtime/base/size-limits.ts";

export interface ThemeFile {
  /** For a symlink, these are the bytes of its target path. */
  bytes: Buffer;
  kind: "plain" | "program" | "link";
}

/** Files by path, relative to the theme's folder. */
export type ThemeFiles = Map<string, ThemeFile>;

export const MAX_THEME_BYTES = 256 * 1024 * 1024;
export const MAX_THEME_FILES = 5000;

export function assertThemeSize(count: number, bytes: number): void {
  const over = bytes > MAX_THEME_BYTES ? "256 MiB" : count > MAX_THEME_FILES && `${MAX_THEME_FILES} files`;
  const hint = "Clone it yourself, trim it, and install the folder.";
  if (over) fail("theme-too-large", `This theme is over the limit of ${over}.`, hint);
}

export function themeFileFromText(text: string): ThemeFile {
  return { bytes: Buffer.from(text), kind: "plain" };
}

/** Returns the text with `\n` line ends and no byte-order mark, or undefined for a symlink or a huge file. */
export function readThemeText(files: ThemeFiles, path: string): string | undefined {
  const file = files.get(path);
  if (!file || file.kind === "link" || file.bytes.length > 1024 * 1024) return undefined;
  return new TextDecoder().decode(file.bytes).replace(/\r\n?/g, "\n");
}

export function sha256OfParts(...parts: Array<string | Buffer>): string {
  const hasher = new Bun.CryptoHasher("sha256");
  for (const part of parts) hasher.update(`${part.length}:`).update(part);
  return hasher.digest("hex");
}

/** Resolves `path` as it is written in the file `from`. Returns undefined if it leads out of the theme's folder. */
export function resolveInsideTheme(from: string, path: string): string | undefined {
  const found = join(dirname(from), path).replace(/\/$/, "");
  return /^[/~]/.test(path) || /^\.\.(?:\/|$)/.test(found) ? undefined : found;
}

/** Returns the files in `folder`, by path relative to it. */
export function narrowToSubfolder(files: ThemeFiles, folder: string): ThemeFiles {
  if (folder === ".") return new Map(files);
  const start = `${folder}/`;
  return new Map(
    [...files].flatMap(([path, file]) => (path.startsWith(start) ? [[path.slice(start.length), file]] : [])),
  );
}

/** A hand-made repository can contain names that git itself would refuse to check out. */
function refuseInvalidPaths(files: ThemeFiles): void {
  for (const path of files.keys()) {
    const parts = path.split("/");
    const strange = parts.length > MAX_DEPTH || parts.some((part) => /^\.{0,2}$/.test(part));
    if (strange || parts.some((_, at) => at > 0 && files.has(parts.slice(0, at).join("/"))))
      fail("invalid-path", `This theme has a file with an invalid path: ${truncate(path, 80)}.`);
  }
}

/** Removes git's own files, and replaces each symlink that stays inside the theme with a copy of its target. */
export function sanitizeThemeFiles(given: ThemeFiles): ThemeFiles {
  refuseInvalidPaths(given);
  const kept = [...given].filter(([path]) => !/(?:^|\/)\.git[^/]*(?:\/|$)/i.test(path));
  const plain: ThemeFiles = new Map(kept.filter(([, { kind }]) => kind !== "link"));
  const files: ThemeFiles = new Map();
  let bytes = 0;
  for (const [path, file] of kept) {
    const target = file.kind === "link" ? resolveLink(given, path) : undefined;
    const same = target === undefined ? undefined : plain.get(target);
    const inner = target !== undefined && !same ? narrowToSubfolder(plain, target) : new Map<string, ThemeFile>();
    for (const [name, each] of inner.size > 0 ? inner : [["", same ?? file] as const]) {
      files.set(join(path, name), each);
      bytes += each.bytes.length;
      assertThemeSize(files.size, bytes);
    }
  }
  return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function resolveLink(files: ThemeFiles, link: string): string | undefined {
  let path: string | undefined = link;
  for (let count = 0; path !== undefined && count < MAX_DEPTH; count++) {
    const file = files.get(path);
    if (file?.kind !== "link") return path;
    path = resolveInsideTheme(path, file.bytes.toString());
  }
  return undefined;
}
