// The syntax of an app whose app.toml gives the whole line that loads our file.

import { resolveAppPath } from "../../../../base/paths.ts";
import type { Span } from "../../../../languages/byte-preserving-edits.ts";
import {
  fromByteString,
  insertLines,
  linesWithOffsets,
  offsetAfterBom,
  removeSpan,
  replaceSpan,
  toByteString,
} from "../../../../languages/byte-preserving-edits.ts";
import type { IncludeSyntax } from "./types-and-paths.ts";
import { resolveIncludePath, toTildePath } from "./types-and-paths.ts";

export interface LineSyntaxSpec {
  /** It has `%path%` or `%path~%`. With neither, it selects our file by name, and the app finds it at `link`. */
  line: string;
  comment?: string;
  at?: "start" | "end";
  link?: string;
}

const PATH_PLACEHOLDER = /%path~?%/;

export function oneLineSyntax({ line, comment = "#", at, link = "" }: LineSyntaxSpec): IncludeSyntax {
  const [before = "", after] = line.trim().split(PATH_PLACEHOLDER);
  // The user's editor or formatter may change the spaces.
  const loosely = (text: string): string =>
    toByteString(text)
      .split(/[ \t]+/)
      .map(RegExp.escape)
      .join("[ \\t]*");
  const path = after === undefined ? "" : String.raw`(?<path>\S.*?)${loosely(after)}`;
  const lineEnd = String.raw`(?=[ \t]*\r?$|[ \t]+${RegExp.escape(comment)})`;
  const pattern = new RegExp(String.raw`(?<=^(?:\xEF\xBB\xBF)?[ \t]*)${loosely(before)}${path}${lineEnd}`, "gm");
  // How the app escapes a character is not known, so a path that would need it is not written.
  const needsEscape = /["']$/.test(before) ? /["'\\$`]/ : /[^\w~./+@\u0080-\uffff-]/;
  return {
    comment,
    find: (content) =>
      [...content.matchAll(pattern)].map(({ index, 0: whole, groups }) => {
        const span: Span = [index, index + whole.length];
        return { span, value: span, path: groups?.path ? fromByteString(groups.path) : resolveAppPath(link) };
      }),
    resolve: resolveIncludePath,
    pathTo: (file) => (line.includes("%path~%") ? toTildePath(file) : file),
    formatPath: (file) => (after === undefined ? before : needsEscape.test(file) ? "" : before + file + after),
    add: (content, value) => insertLines(content, value, insertionOffset(content, at)),
    remove(content, { span }) {
      // If our line opens a section, as in git's config, the user's settings below it still need that.
      const section = /^\[[^\]]*\]/.exec(before)?.[0];
      const isNeeded = section && /^(?:\s*[#;].*$)*\s*\w/my.test(content.slice(span[1]));
      return isNeeded ? replaceSpan(content, span, section) : removeSpan(content, span);
    },
  };
}

/** Undefined means the end. By default the line stays out of sections, in which it might apply only to that section. */
function insertionOffset(content: string, at: LineSyntaxSpec["at"]): number | undefined {
  if (at) return at === "start" ? offsetAfterBom(content) : undefined;
  return linesWithOffsets(content).find(({ text }) => /^\s*\[.+\]\s*$/.test(text))?.start;
}
