import { expandHome } from "../../../runtime/base/paths.ts";
import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { doubleQuoted, matchStatements, unquoteWord } from "../../../runtime/outputs/apps/includes/syntax/script.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const SHELL_WORD = String.raw`"(?:\\.|[^"\\\n])*"`;
const FZF_EXPORT = String.raw`(?<=^[ \t]*)test -n "\$FZF_DEFAULT_OPTS_FILE" \|\| test ! -r (?<value>(${SHELL_WORD}) \|\| export FZF_DEFAULT_OPTS_FILE=\2)`;

/** One line for bash, zsh and fish. It keeps the user's own file, and tests for ours, without which fzf fails. */
export const syntax: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    matchStatements(content, new RegExp(FZF_EXPORT, "dgm"), (value) =>
      unquoteWord((new RegExp(SHELL_WORD).exec(value)?.[0] ?? "").replace(/^"\$HOME\//, '"~/')),
    ),
  resolve: expandHome,
  loads: () => [],
  pathTo: toTildePath,
  formatPath(path) {
    // A backtick cannot be escaped for all three shells, because fish keeps the backslash.
    const word = path.includes("`") ? "" : doubleQuoted(path).replace(/^"~\//, '"$HOME/');
    return `${word} || export FZF_DEFAULT_OPTS_FILE=${word}`;
  },
  add: (content, value) => insertLines(content, `test -n "$FZF_DEFAULT_OPTS_FILE" || test ! -r ${value}`),
};
