import { dirname, join } from "node:path";
import { insertLines, type Span } from "../../../runtime/languages/byte-preserving-edits.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const THEME = "hypricer-cava.ini";
const START = "# hypricer: start. It rewrites these lines, so put your own above them.";
const END = "# hypricer: end";

const THEME_LINE = String.raw`theme[ \t]*=[ \t]*(?<value>['"]?(?<name>[\w.-]+)['"]?)[^\r\n]*`;
const BLOCK_START = String.raw`${RegExp.escape(START)}\s+\[color\]\s+${THEME_LINE}\r?\n`;
const COLOR_LINES = String.raw`(?:\w.*\r?\n)*(?=${RegExp.escape(END)})`;
const OUR_BLOCK = BLOCK_START + COLOR_LINES + RegExp.escape(END);

/** Matches our section up to its last line. The first group is the part before the colours. */
export const OUR_COLORS = new RegExp(`(${BLOCK_START})${COLOR_LINES}`);

/**
 * cava merges sections of the same name, and the last value wins. So a section of ours at the end overrides the user's
 * colours without changing their lines.
 */
export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    [...content.matchAll(new RegExp(String.raw`(?<=^[ \t]*)(?:${OUR_BLOCK}|${THEME_LINE})`, "dgm"))].map(
      ({ index, 0: whole, groups, indices }, at, all) => ({
        span: [index, index + whole.length] as Span,
        value: indices?.groups?.value,
        path: groups?.name ?? "",
        ignored: at < all.length - 1 ? "a later theme overrides it" : undefined,
      }),
    ),
  resolve: (name, { main }) => join(dirname(main), "themes", name.replace(/.*\//, "")),
  loads: () => [],
  pathTo: () => THEME,
  formatPath: () => `'${THEME}'`,
  add: (content, value) => insertLines(content, `${START}\n[color]\ntheme = ${value}\n${END}`),
};
