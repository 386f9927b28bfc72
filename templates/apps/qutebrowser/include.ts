import { dirname, relative, resolve } from "node:path";
import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { matchStatements } from "../../../runtime/outputs/apps/includes/syntax/script.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const SOURCE = /(?<=^(?:\xEF\xBB\xBF)?[ \t]*)config\.source\( *(?<value>"[^"\n]*"|'[^'\n]*') *\)/dgm;

/** A path starts at the folder of config.py, whichever file has it. */
export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    matchStatements(content, SOURCE, (value) => value.slice(1, -1)).map((found) =>
      // An indented line is in a block of the user's, which must not be left empty.
      /[ \t]/.test(content[found.span[0] - 1] ?? "") ? { ...found, value: undefined } : found,
    ),
  resolve: (path, { main }) => resolve(dirname(main), path),
  pathTo: (link, { main }) => relative(dirname(main), link),
  formatPath: (path) => JSON.stringify(path),
  add: (content, value) => insertLines(content, `config.source(${value})`),
};
