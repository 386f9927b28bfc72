// The syntaxes of configs that are scripts: tmux, zathura, the shell (for fzf), and wezterm's Lua.

import { dirname, join, resolve } from "node:path";
import { followLinks } from "../../../../base/files.ts";
import { expandHome, resolveAppPath } from "../../../../base/paths.ts";
import { fromByteString, insertLines } from "../../../../languages/byte-preserving-edits.ts";
import {
  type IncludeStatement,
  type IncludeSyntax,
  relativeIfInHome,
  resolveIncludePath,
  toTildePath,
} from "./types-and-paths.ts";

/** `pattern` has a group named `value`. */
function statements(content: string, pattern: RegExp, pathOf: (value: string) => string): IncludeStatement[] {
  return [...content.matchAll(pattern)].map((match) => ({
    span: [match.index, match.index + match[0].length],
    value: match.indices?.groups?.value,
    path: pathOf(fromByteString(match.groups?.value ?? "")),
  }));
}

const WORD = String.raw`(?<value>"(?:\\.|[^"\\\n])*"|'[^'\n]*'|[^\s;"']+)`;
const unquoted = (word: string): string =>
  word[0] === "'" ? word.slice(1, -1) : word.replace(/^"|"$/g, "").replace(/\\(.)/g, "$1");
const quoted = (path: string): string => `"${path.replace(/["\\$`]/g, "\\$&")}"`;
const wordFor = (path: string): string => (/^[\w~./-]+$/.test(path) ? path : quoted(path));

const TMUX_SOURCE = new RegExp(String.raw`(?<=^[ \t]*)source(?:-file)?(?: -\w+)* ${WORD}`, "dgm");

/** Oh my tmux is updated with git, and asks for additions in a second file. */
const isOhMyTmux = (content: string): boolean =>
  /^(?:run|if)\b.*\bcut -c3- .*\| sh -s _apply_configuration/m.test(content);

/** Oh my tmux also runs both of its files as shell scripts, starting at the line `# EOF`. */
function scriptStart(content: string): number | undefined {
  return /^# .*<< *'?EOF\b/m.test(content) ? /^# EOF$/m.exec(content)?.index : undefined;
}

export const tmux: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    statements(content, TMUX_SOURCE, unquoted).map((statement) => {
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

/** zathura does not expand `~`, and lets the kernel resolve `..`. */
export const zathura: IncludeSyntax = {
  comment: "#",
  find: (content) => statements(content, new RegExp(String.raw`(?<=^[ \t]*)include[ \t]+${WORD}`, "dgm"), unquoted),
  resolve: (path, { file }) => resolve(followLinks(dirname(file)), path),
  pathTo: (target, { file }) => relativeIfInHome(followLinks(dirname(file)), followLinks(target)),
  formatPath: wordFor,
  add: (content, value) => insertLines(content, `include ${value}`),
};

const SHELL_WORD = String.raw`"(?:\\.|[^"\\\n])*"`;
const FZF_EXPORT = String.raw`(?<=^[ \t]*)test -n "\$FZF_DEFAULT_OPTS_FILE" \|\| test ! -r (?<value>(${SHELL_WORD}) \|\| export FZF_DEFAULT_OPTS_FILE=\2)`;

/** One line for bash, zsh and fish. It keeps the user's own file, and tests for ours, without which fzf fails. */
export const fzf: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    statements(content, new RegExp(FZF_EXPORT, "dgm"), (value) =>
      unquoted((new RegExp(SHELL_WORD).exec(value)?.[0] ?? "").replace(/^"\$HOME\//, '"~/')),
    ),
  resolve: expandHome,
  loads: () => [],
  pathTo: toTildePath,
  formatPath(path) {
    // A backtick cannot be escaped for all three shells, because fish keeps the backslash.
    const word = path.includes("`") ? "" : quoted(path).replace(/^"~\//, '"$HOME/');
    return `${word} || export FZF_DEFAULT_OPTS_FILE=${word}`;
  },
  add: (content, value) => insertLines(content, `test -n "$FZF_DEFAULT_OPTS_FILE" || test ! -r ${value}`),
};

const RETURN = /^return[ \t]+(\w+)[ \t]*;?[ \t]*(?:--.*)?$/gm;
const TABLE = /^return[ \t]*\{[ \t]*\r?\n/gm;
const SCHEME = /(?<=^[ \t]*)(?:\w+\.)?color_scheme[ \t]*=[ \t]*(?<value>"[^"\n]*"|'[^'\n]*'|[^\r\n]*[^,\s]),?/dgm;
const SCHEME_FIELD = /^[ \t]*color_scheme[ \t]*=[^{\n]*,[ \t]*(?:--.*)?\r?\n/gm;

/** wezterm selects a scheme in its `colors` folder by name. */
export const wezterm: IncludeSyntax = {
  comment: "--",
  find: (content) =>
    statements(content, SCHEME, unquoted).map((statement, index, all) => ({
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
