// Parts for the syntaxes in which an include is one line of the form `key = value`.

import { join } from "node:path";
import { expandHome } from "../../../../base/paths.ts";
import { fromByteString, linesWithOffsets } from "../../../../languages/byte-preserving-edits.ts";
import { type IncludeStatement, type IncludeSyntax, resolveIncludePath, toTildePath } from "./types-and-paths.ts";

interface Line extends IncludeStatement {
  /** The header of the section that it is in. */
  section?: string;
}

/** `key` is a pattern for everything before the value. */
export function linesWith(content: string, key: string): Line[] {
  // A path may also contain " #", so a comment can start only after a file extension.
  const pattern = new RegExp(String.raw`^([ \t]*)(${key})(.*?\.\w+["']?(?=[ \t]+#)|.*?(?=[ \t]*$))(.*)`);
  let section: string | undefined;
  return linesWithOffsets(content).flatMap(({ text, start }): Line[] => {
    section = /^[ \t]*\[(.*?)\]/.exec(text)?.[1] ?? section;
    const [, indent = "", lead, value = "", rest = ""] = pattern.exec(text) ?? [];
    if (lead === undefined) return [];
    const from = start + indent.length + lead.length;
    const end = from + value.length;
    const ignored = rest.trim() === "" ? undefined : "the comment after it is read as part of the path";
    return [{ span: [start + indent.length, end], value: [from, end], path: fromByteString(value), section, ignored }];
  });
}

export const withoutQuotes = (text: string): string => text.replace(/^(["'])(.*)\1$/, "$2");
export const UNQUOTED_PATH: Omit<IncludeSyntax, "find" | "add"> = {
  comment: "#",
  pathTo: toTildePath,
  resolve: resolveIncludePath,
  formatPath: String,
};

export function resolveAbsolute(path: string): string {
  // These apps accept only absolute paths, and paths that start with `~/`.
  return /^~?\//.test(path) ? expandHome(path) : join("/nowhere", path);
}
