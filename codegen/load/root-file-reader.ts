// Reads the files of a root, and falls back to the built-in root for those that it lacks.

import { join, normalize, relative } from "node:path";
import { listIfThere, statIfThere } from "../../runtime/base/files.ts";
import { resolveFromRoot } from "../../runtime/base/paths.ts";
import { error, fail, type Problem, type SourceLocation, warning } from "../../runtime/base/problem.ts";
import { readTextFile } from "../../runtime/base/read-text-file.ts";
import { parseToml, type TomlFile } from "../../runtime/languages/parse-toml.ts";
import { resolveInRoot } from "../../runtime/settings/settings-files.ts";
import { BUILT_IN_ROOT, listFilesRecursively } from "../bundled-files.ts";
import { tomlKeyLocator } from "./toml-key-positions.ts";

export class Root {
  /** Every error and warning found so far. */
  readonly problems: Problem[] = [];
  /** The paths in the user's root that were read or looked for. */
  readonly consulted = new Set<string>();

  constructor(readonly path: string) {
    if (statIfThere(path)?.isDirectory() === false)
      fail("not-a-folder", "The config root is not a folder.", "Name a folder with --root.", { file: path });
  }

  error(code: string, message: string, hint: string | undefined, place: SourceLocation | undefined): undefined {
    this.problems.push(error(code, message, hint, place));
  }

  warn(code: string, message: string, hint: string, place: SourceLocation): void {
    this.problems.push(warning(code, message, hint, place));
  }

  /** Adds the problems. Those that have no file get `place`, which is looked up only if it is needed. */
  addProblems(problems: Problem[], place: () => SourceLocation | undefined): void {
    for (const problem of problems) this.problems.push(problem.file ? problem : { ...problem, ...place() });
  }

  /** Returns the path relative to the root. A path outside the root keeps its leading `/` or `~`. */
  name(path: string): string {
    const inside = relative(this.path, resolveFromRoot(this.path, path));
    return inside.startsWith("..") ? normalize(path) : inside;
  }

  /** The inverse of `find`. */
  nameOfFound(file: string): string {
    return file.startsWith(`${BUILT_IN_ROOT}/`) ? relative(BUILT_IN_ROOT, file) : this.name(file);
  }

  isOwn(path: string): boolean {
    return statIfThere(resolveInRoot(this.path, path)) !== undefined;
  }

  /** Returns the absolute path of the user's file or the built-in one, or undefined if there is neither. */
  find(path: string): string | undefined {
    const own = resolveInRoot(this.path, path);
    this.consulted.add(own);
    if (statIfThere(own)) return own;
    // A user's theme hides every file of the built-in theme with the same name.
    const theme = /^themes\/[^/]+\//.exec(path)?.[0];
    if (/^(?:[/~]|\.\.)/.test(path) || (theme && this.isOwn(`${theme}theme.toml`))) return undefined;
    return statIfThere(join(BUILT_IN_ROOT, path)) ? join(BUILT_IN_ROOT, path) : undefined;
  }

  /** `named` returns where the user wrote the path, for the error if the file is missing. */
  text(path: string, named: () => SourceLocation = () => ({})): string {
    const hint = `Paths are relative to the root, ${this.path}. In a theme they may also be relative to its folder.`;
    return readTextFile(this.find(path) ?? fail("file-not-found", `There is no file ${path}.`, hint, named())).text;
  }

  toml(file: string): TomlFile {
    const { text } = readTextFile(file);
    return { ...parseToml(text, file), place: tomlKeyLocator(text, file) };
  }

  themes(): string[] {
    const names = [BUILT_IN_ROOT, this.path].flatMap((layer) => listIfThere(join(layer, "themes")));
    return [...new Set(names)].filter((name) => this.find(`themes/${name}/theme.toml`)).sort();
  }

  /** A theme without a profile file also counts as a profile. */
  profiles(): string[] {
    const files = [BUILT_IN_ROOT, this.path].flatMap((layer) => listIfThere(join(layer, "profiles")));
    const names = files.filter((file) => /^[^.].*\.toml$/i.test(file)).map((file) => file.slice(0, -".toml".length));
    return [...new Set([...names, ...this.themes()])].sort();
  }

  /** Lists the files under a folder, from both the user's root and the built-in one. */
  listFiles(folder: string): string[] {
    const paths = [BUILT_IN_ROOT, this.path]
      .flatMap((layer) => listFilesRecursively(join(layer, folder)))
      .map((path) => `${folder}/${path}`);
    return [...new Set(paths)].filter((path) => this.find(path));
  }
}
