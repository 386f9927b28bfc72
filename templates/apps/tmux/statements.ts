// Finds statements in a tmux config: its commands as words, and the shell commands that use an `@` option.

import {
  VALUE_MARKER,
  type ValueContext,
  wordStatements,
} from "../../../runtime/outputs/render/apps/statement-readers.ts";

const RUNS_COMMAND = /(?:^| )(?:run(?:-shell)?|if(?:-shell)?(?! -\w*F)|new[\w-]*|split[\w-]*|(?:display-)?popup) /;

/** Removes each closed pair of brackets from a format, so that only the open ones remain. */
export function removeClosedBrackets(format: string): string {
  const shorter = format.replace(/\([^()]*\)|\{[^(){}]*\}|\[[^(){}[\]]*\]/g, "x");
  return shorter === format ? format : removeClosedBrackets(shorter);
}

/** tmux runs the text in `#(…)` as a shell command. */
export function isInShellCommand(text: string): boolean {
  return removeClosedBrackets(text).includes("#(");
}

export function tmuxStatements(given: string): ValueContext[] {
  // A backslash continues any line, even a comment.
  const file = given.replace(/(?<=(?<!\\)(?:\\\\)*)\\\n/g, "");
  return wordStatements(file, "\n;").map((statement) => {
    const option = /^set.* (@[\w-]+) /.exec(statement.text)?.[1];
    return option ? { ...statement, uses: commandsWith(option, file) } : statement;
  });
}

/** `#{q:@name}` is quoted for the shell, so it does not count. */
function commandsWith(option: string, file: string): string[] {
  const marked = file
    .replaceAll(VALUE_MARKER, "x")
    .replace(new RegExp(`#\\{(?:[^{}q:]*:)?${option}\\}`, "g"), VALUE_MARKER);
  return wordStatements(marked, "\n;")
    .map(({ text }) => text)
    .filter((text) => isInShellCommand(text) || RUNS_COMMAND.test(text));
}
