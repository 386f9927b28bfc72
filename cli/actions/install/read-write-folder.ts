// Reads and writes the files of a folder without following symlinks.

import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  type Stats,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { assertThemeSize, type ThemeFile, type ThemeFiles } from "./in-memory-theme-files.ts";

/** Yields the files and symlinks in `folder`, with paths relative to it. */
export function* walkFolder(folder: string, ignored?: RegExp, inner = ""): Generator<[path: string, stat: Stats]> {
  for (const name of readdirSync(join(folder, inner)).sort()) {
    if (ignored?.test(name)) continue;
    const [path, stat] = [join(inner, name), lstatSync(join(folder, inner, name))];
    if (stat.isDirectory()) yield* walkFolder(folder, ignored, path);
    else if (stat.isFile() || stat.isSymbolicLink()) yield [path, stat];
  }
}

export function readFileOrLink(path: string, stat: Stats = lstatSync(path)): ThemeFile {
  if (stat.isSymbolicLink()) return { bytes: Buffer.from(readlinkSync(path)), kind: "link" };
  return { bytes: readFileSync(path), kind: stat.mode & 0o100 ? "program" : "plain" };
}

export function readFolder(folder: string): ThemeFiles {
  const entries: Array<[string, Stats]> = [];
  let bytes = 0;
  for (const entry of walkFolder(folder, /^(?:\.git|node_modules)$/)) {
    bytes += entry[1].size;
    assertThemeSize(entries.push(entry), bytes);
  }
  return new Map(entries.map(([path, stat]) => [path, readFileOrLink(join(folder, path), stat)]));
}

/** Symlinks are written last, so that no file is written through one. */
export function writeFolder(folder: string, files: ThemeFiles): void {
  const isLink = ([, { kind }]: [string, ThemeFile]): number => Number(kind === "link");
  for (const [path, { bytes, kind }] of [...files].sort((a, b) => isLink(a) - isLink(b))) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    if (kind === "link") symlinkSync(bytes.toString(), file);
    else writeFileSync(file, bytes, { mode: kind === "program" ? 0o755 : 0o644, flag: "wx" });
  }
}

/** Copies empty folders, which a git repository needs, and the modes of folders and of `paths`, to `fresh`. */
export function copyModesAndEmptyFolders(old: string, fresh: string, paths: ReadonlySet<string>, inner = ""): void {
  for (const name of readdirSync(join(old, inner))) {
    const path = join(inner, name);
    const stat = lstatSync(join(old, path));
    const now = (): Stats | undefined => lstatSync(join(fresh, path), { throwIfNoEntry: false });
    if (stat.isFile() && paths.has(path)) chmodSync(join(fresh, path), stat.mode);
    if (!stat.isDirectory() || now()?.isDirectory() === false) continue;
    // A folder is dropped if the author has removed all the files in it.
    if (!now() && !walkFolder(join(old, path)).next().done) continue;
    mkdirSync(join(fresh, path), { recursive: true });
    copyModesAndEmptyFolders(old, fresh, paths, path);
    chmodSync(join(fresh, path), stat.mode);
  }
}
