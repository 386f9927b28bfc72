// The syntax of an app that finds our file through an environment variable. The same line works in bash, zsh and fish.

import { expandHome } from "../../../../base/paths.ts";
import { insertLines } from "../../../../languages/byte-preserving-edits.ts";
import { doubleQuoted, matchStatements, unquoteWord } from "./script.ts";
import { type IncludeSyntax, toTildePath } from "./types-and-paths.ts";

export interface ShellVariableSpec {
  name: string;
  /** The flag of `test` that our file must pass. By default it must be readable. */
  test?: "-r" | "-s";
  /** Returns the commands that set the variable, given our file's quoted path. By default, its value is that path. */
  commands?(ours: string): string;
}

const QUOTED_WORD = String.raw`"(?:\\.|[^"\\\n])*"`;

export function quoteForShells(path: string): string {
  // A backtick cannot be escaped for all three shells, because fish keeps the backslash.
  return path.includes("`") ? "" : doubleQuoted(path).replace(/^"~\//, '"$HOME/');
}

/** The line keeps a value that the user has set, and does nothing while our file is missing. */
export function shellVariableSyntax(spec: ShellVariableSpec): IncludeSyntax {
  const { name, test = "-r", commands = (ours) => `export ${name}=${ours}` } = spec;
  const start = `test -n "$${name}" || test ! ${test} `;
  // Any other path in the commands may differ between machines.
  const rest = commands("\0")
    .split(new RegExp(QUOTED_WORD))
    .map((text) => text.split("\0").map(RegExp.escape).join(String.raw`\k<ours>`))
    .join(QUOTED_WORD);
  const line = String.raw`(?<=^[ \t]*)${RegExp.escape(start)}(?<value>(?<ours>${QUOTED_WORD}) \|\| ${rest})`;
  return {
    comment: "#",
    find: (content) =>
      matchStatements(content, new RegExp(line, "dgm"), (value) =>
        unquoteWord((new RegExp(QUOTED_WORD).exec(value)?.[0] ?? "").replace(/^"\$HOME\//, '"~/')),
      ),
    resolve: expandHome,
    loads: () => [],
    pathTo: toTildePath,
    formatPath: (path) => `${quoteForShells(path)} || ${commands(quoteForShells(path))}`,
    add: (content, value) => insertLines(content, start + value),
  };
}
