import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import {
  matchStatements,
  unquoteWord,
  WORD_PATTERN,
  wordFor,
} from "../../../runtime/outputs/apps/includes/syntax/script.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { resolveIncludePath, toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const TMUX_SOURCE = new RegExp(String.raw`(?<=^[ \t]*)source(?:-file)?(?: -\w+)* ${WORD_PATTERN}`, "dgm");

/** Oh my tmux is updated with git, and asks for additions in a second file. */
const isOhMyTmux = (content: string): boolean =>
  /^(?:run|if)\b.*\bcut -c3- .*\| sh -s _apply_configuration/m.test(content);

/** Oh my tmux also runs both of its files as shell scripts, starting at the line `# EOF`. */
function scriptStart(content: string): number | undefined {
  return /^# .*<< *'?EOF\b/m.test(content) ? /^# EOF$/m.exec(content)?.index : undefined;
}

export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    matchStatements(content, TMUX_SOURCE, unquoteWord).map((statement) => {
      const isMisplaced = isOhMyTmux(content) || statement.span[0] > (scriptStart(content) ?? content.length);
      const ignored = "Oh my tmux accepts additions only in its .local file, above `# EOF`";
      return isMisplaced ? { ...statement, ignored } : statement;
    }),
  additionsTo: ({ file, content }) => (isOhMyTmux(content) ? `${file}.local` : undefined),
  resolve: (path, at) => resolveIncludePath(path.replace(/^\$\{?HOME\}?/, "~"), at),
  pathTo: toTildePath,
  // tmux treats the path as a glob pattern.
  formatPath: (path) => (/[*?[]/.test(path) ? "" : wordFor(path)),
  add: (content, value) => insertLines(content, `source-file -q ${value}`, scriptStart(content)),
};
