// How an app's config names other files. A config's `content` is its bytes, one a character, so that a file in any
// encoding comes back as it was.

import { dirname, relative, resolve } from "node:path";
import { followLinks } from "../../../../base/files.ts";
import { expandHome, home } from "../../../../base/paths.ts";

export const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
export const asText = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

export type Span = readonly [start: number, end: number];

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

const BOM = "\xef\xbb\xbf";

export function startOf(content: string): number {
  return content.startsWith(BOM) ? BOM.length : 0;
}

export function lineEndOf(content: string): string {
  return content.includes("\r\n") ? "\r\n" : "\n";
}

export function lineAt(content: string, offset: number): number {
  return content.slice(0, offset).split("\n").length;
}

export function splice(content: string, [start, end]: Span, text = ""): string {
  return content.slice(0, start) + text + content.slice(end);
}

/** `at` is the start of a line, or the end of the file. */
export function insertLines(content: string, lines: string, at = content.length, end = lineEndOf(content)): string {
  const before = content.slice(startOf(content), at);
  const closing = before === "" || before.endsWith("\n") ? "" : end;
  // A line that ends in a backslash would take in ours.
  const gap = /\\\r?\n$/.test(before + closing) ? end : "";
  return splice(content, [at, at], closing + gap + lines.replaceAll("\n", end) + end);
}

/** Whatever else is on its line stays. */
export function cutOut(content: string, [start, end]: Span): string {
  const lineStart = Math.max(content.slice(0, start).lastIndexOf("\n") + 1, startOf(content));
  const [rest = "", lineEnd] = /^[ \t]*(\r?\n|$)?/.exec(content.slice(end)) ?? [];
  const before = content.slice(lineStart, start);
  if (lineEnd === undefined) return splice(content, [start, end + rest.length]);
  if (before.trim() === "") return splice(content, [lineStart, end + rest.length]);
  return splice(content, [lineStart + before.trimEnd().length, end]);
}

/** Each line without its end, and where it starts. */
export function linesOf(content: string): Array<{ text: string; start: number }> {
  const from = startOf(content);
  return [...content.slice(from).matchAll(/^.*/gm)].map((line) => ({ text: line[0], start: from + line.index }));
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
