// The `source` syntax of Hyprland, hyprlock and hyprtoolkit.

import { home } from "../../../../base/paths.ts";
import {
  fromByteString,
  insertLines,
  linesWithOffsets,
  offsetAfterBom,
} from "../../../../languages/byte-preserving-edits.ts";
import { removeEscapes, splitComment, trim } from "../../../../languages/hyprlang/lines.ts";
import { absolutePattern, expandGlob } from "../../../../languages/hyprlang/source-paths.ts";
import { sourceLineForPath } from "../../../render/fill-hyprlang.ts";
import { type IncludeStatement, type IncludeSyntax, type StatementScan, toTildePath } from "./types-and-paths.ts";

const KEY = "source = ";

/** Create one for each config that is read, because it remembers the variables that it has seen. */
export function hyprlang(at: "start" | "end"): IncludeSyntax {
  const variables = new Map<string, string>();
  const expand = (text: string): string =>
    text.replace(/\$(\w+)/g, (whole, name) => variables.get(name) ?? process.env[name] ?? whole);

  function scan(content: string): StatementScan {
    const found: IncludeStatement[] = [];
    let [depth, continued] = [0, false];
    for (const { text, start } of linesWithOffsets(content)) {
      const { code, comment } = splitComment(text.trimStart().startsWith("#") ? "" : text);
      const [, name, given = ""] = /^\$(\w+)\s*=\s*(.*)/.exec(code) ?? [];
      if (name) variables.set(name, expand(fromByteString(given)));
      const [, indent = "", lead] = /^([ \t]*)(source[ \t]*=[ \t]*)/.exec(text) ?? [];
      if (lead !== undefined && !continued) {
        const from = start + indent.length + lead.length;
        const end =
          start + trim(text.slice(0, comment === undefined ? undefined : -comment.length - 1)).length + indent.length;
        const path = fromByteString(removeEscapes(code.slice(lead.length)));
        const ignored = depth > 0 ? "it is inside a category" : undefined;
        found.push({ span: [start + indent.length, end], value: [from, end], path, ignored });
      } else if (!code.includes("=")) {
        // hyprlang skips a `}` that closes nothing, and reads on.
        depth = Math.max(depth + Number(code.endsWith("{")) - Number(code === "}"), 0);
      }
      continued = text.endsWith("\\");
    }
    return { found, closed: depth === 0 };
  }

  const pattern = (path: string, file: string): string => absolutePattern(expand(path), file, home());
  return {
    comment: "#",
    find: (content) => scan(content).found,
    resolve: (path, { file }) =>
      /\$\w/.test(expand(path)) ? undefined : pattern(path, file).replace(/\[([*?[$])\]/g, "$1"),
    loads: ({ file, content }) => scan(content).found.flatMap(({ path }) => expandGlob(pattern(path, file))),
    pathTo: toTildePath,
    formatPath: (path) => sourceLineForPath(path).slice(KEY.length),
    add: (content, value) => insertLines(content, KEY + value, at === "start" ? offsetAfterBom(content) : undefined),
    parses: (content) => scan(content).closed,
  };
}
