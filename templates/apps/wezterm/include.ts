import { join } from "node:path";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { matchStatements, unquoteWord } from "../../../runtime/outputs/apps/includes/syntax/script.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const RETURN = /^return[ \t]+(\w+)[ \t]*;?[ \t]*(?:--.*)?$/gm;
const TABLE = /^return[ \t]*\{[ \t]*\r?\n/gm;
const SCHEME = /(?<=^[ \t]*)(?:\w+\.)?color_scheme[ \t]*=[ \t]*(?<value>"[^"\n]*"|'[^'\n]*'|[^\r\n]*[^,\s]),?/dgm;
const SCHEME_FIELD = /^[ \t]*color_scheme[ \t]*=[^{\n]*,[ \t]*(?:--.*)?\r?\n/gm;

/** wezterm selects a scheme in its `colors` folder by name. */
export const syntax: IncludeSyntax = {
  comment: "--",
  find: (content) =>
    matchStatements(content, SCHEME, unquoteWord).map((statement, index, all) => ({
      ...statement,
      ignored: index < all.length - 1 ? "a later color_scheme overrides it" : undefined,
    })),
  resolve: (name) => join(resolveAppPath("wezterm/colors"), `${name}.toml`),
  loads: () => [],
  pathTo: () => "hypricer",
  formatPath: (name) => `"${name}"`,
  add(content, value) {
    const [named, table] = [RETURN, TABLE].map((pattern) => [...content.matchAll(pattern)].at(-1));
    if (named) return insertLines(content, `${named[1]}.color_scheme = ${value}`, named.index);
    if (!table) return content === "" ? `config.color_scheme = ${value}\n` : content;
    const start = table.index + table[0].length;
    // If a table has the same key twice, the later one is used.
    const theirs = [...content.slice(start).matchAll(SCHEME_FIELD)].at(-1);
    return insertLines(content, `  color_scheme = ${value},`, start + (theirs ? theirs.index + theirs[0].length : 0));
  },
  addFailureReason: "the line belongs in the table that the file returns, and that table was not found",
};
