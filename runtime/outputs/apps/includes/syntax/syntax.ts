// How an app's config names other files. A config's `content` is its bytes, as in languages/byte-text.ts.

import { dirname, relative, resolve } from "node:path";
import { followLinks } from "../../../../base/files.ts";
import { expandHome, home } from "../../../../base/paths.ts";
import type { Span } from "../../../../languages/byte-text.ts";

/** One include. */
export interface Statement {
  span: Span;
  /** The part of it that `spell` gives. Without it, it is code of the user's, which is never edited. */
  value?: Span;
  path: string;
  /** Why the app does not act on it. */
  ignored?: string;
}

/** Where a statement stands: in `file`, which the app reached from `main`. */
export interface Whereabouts {
  file: string;
  main: string;
  content: string;
}

export interface Syntax {
  /** What starts a comment. */
  comment: string;
  /** Those that are not commented out, in order. */
  find(content: string): Statement[];
  /** The file or the pattern that a path means. Nothing where that cannot be told. */
  resolve(path: string, at: Whereabouts): string | undefined;
  /** Other files that it may load. By default, those that its statements name. */
  loads?(at: Whereabouts): string[];
  /** The file that a config keeps for the user's additions, if it is not to be edited itself. */
  additionsTo?(at: Whereabouts): string | undefined;
  /** The path by which to name `file`: one that holds in another home, as far as the app allows. */
  pathTo(file: string, at: Whereabouts): string;
  spell(path: string): string;
  add(content: string, value: string): string;
  /** By default its span goes, and its line if that is all of it. */
  remove?(content: string, statement: Statement): string;
  /** Ours takes the place of the user's, which the app then drops when it saves its config. */
  single?: boolean;
  /** Why `add` may find no way. By default, that the config does not parse. */
  obstacle?: string;
  /** As far as the structure that an include can disturb. By default any text does. */
  parses?(content: string): boolean;
}

/** For an app that knows `~`, and takes other paths from the including file's folder. */
export function fromHomeOrFile(path: string, { file }: Whereabouts): string {
  return resolve(dirname(file), expandHome(path));
}

/** The home may be reached by a symlink, and paths in it spelled either way. */
function homeOf(...paths: string[]): string | undefined {
  return [home(), followLinks(home())].find((folder) => paths.every((path) => path.startsWith(`${folder}/`)));
}

/** For an app that does not know `~`. */
export function relativeInHome(folder: string, file: string): string {
  return homeOf(folder, file) ? relative(folder, file) : file;
}

export function fromHome(file: string): string {
  const folder = homeOf(file);
  return folder ? `~${file.slice(folder.length)}` : file;
}
