// How an app's config includes other files. A config's `content` is its bytes, as in languages/byte-preserving-edits.ts.

import { dirname, relative, resolve } from "node:path";
import { followLinks } from "../../../../base/files.ts";
import { expandHome, home } from "../../../../base/paths.ts";
import type { Span } from "../../../../languages/byte-preserving-edits.ts";

export interface IncludeStatement {
  span: Span;
  /** The part that `formatPath` produces. If it is undefined, the statement is the user's code and is never edited. */
  value?: Span;
  path: string;
  /** Why the app ignores the statement, if it does. */
  ignored?: string;
}

/** `closed` is false if a block or a comment is left open. */
export type StatementScan = { found: IncludeStatement[]; closed: boolean };

/** Where a statement is: in `file`, which the app reached from its config `main`. */
export interface IncludeLocation {
  file: string;
  main: string;
  content: string;
}

export interface IncludeSyntax {
  /** What starts a comment. */
  comment: string;
  /** Returns the includes that are not commented out, in order. */
  find(content: string): IncludeStatement[];
  /** Returns the file or glob pattern that a path refers to, or undefined if that is not known. */
  resolve(path: string, at: IncludeLocation): string | undefined;
  /** Returns the other files that a config may load. By default, these are the files that its includes name. */
  loads?(at: IncludeLocation): string[];
  /** Returns the file for the user's additions, if the config itself should not be edited. */
  additionsTo?(at: IncludeLocation): string | undefined;
  /** Returns the path to write for `file`. If the app allows it, the path also works in another home folder. */
  pathTo(file: string, at: IncludeLocation): string;
  /** Quotes and escapes a path. The result is the `value` for `add`. */
  formatPath(path: string): string;
  add(content: string, value: string): string;
  /** By default the statement's span is removed, and its line too if nothing else is on it. */
  remove?(content: string, statement: IncludeStatement): string;
  /** Returns a sentence if the statement works only in part where it is. `setup` then removes it and calls `add`. */
  whyMisplaced?(content: string, statement: IncludeStatement): string | undefined;
  /** The app has only one such setting. Ours overrides the user's, which the app drops when it saves its config. */
  single?: boolean;
  /** Users keep a colour by setting it after the include, so `setup` reports such colours and moves nothing. */
  staysInPlace?: boolean;
  /** Why `add` may fail. By default, the reason is a syntax error in the config. */
  addFailureReason?: string;
  /** Checks only the structure that an include can break. By default, any text is accepted. */
  parses?(content: string): boolean;
}

/** For an app that expands `~`, and resolves other paths from the including file's folder. */
export function resolveIncludePath(path: string, { file }: IncludeLocation): string {
  return resolve(dirname(file), expandHome(path));
}

/** The home folder may be a symlink, so a path in it can be written in two ways. */
function homeOf(...paths: string[]): string | undefined {
  return [home(), followLinks(home())].find((folder) => paths.every((path) => path.startsWith(`${folder}/`)));
}

/** For an app that does not expand `~`. The result is relative only if both paths are in the home folder. */
export function relativeIfInHome(folder: string, file: string): string {
  return homeOf(folder, file) ? relative(folder, file) : file;
}

export function toTildePath(file: string): string {
  const folder = homeOf(file);
  return folder ? `~${file.slice(folder.length)}` : file;
}
