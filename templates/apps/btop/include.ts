import { dirname, join } from "node:path";
import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { linesWith, withoutQuotes } from "../../../runtime/outputs/apps/includes/syntax/key-value.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** btop accepts only a theme that is in one of its theme folders, by name or by path. */
export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    linesWith(content, String.raw`color_theme[ \t]*=[ \t]*`).map((line, index, all) => ({
      ...line,
      path: withoutQuotes(line.path),
      ignored: index < all.length - 1 ? "a later color_theme overrides it" : undefined,
    })),
  resolve: (path, { main }) =>
    path.startsWith("/") ? path : join(dirname(main), "themes", path.replace(/(?:\.theme)?$/, ".theme")),
  loads: () => [],
  single: true,
  pathTo: () => "hypricer",
  formatPath: (path) => `"${path}"`,
  add: (content, value) => insertLines(content, `color_theme = ${value}`),
};
